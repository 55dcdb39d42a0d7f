package pagetrace.targets;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;

/** Calls through JNA in its protected mode, which replaces the handler of SIGSEGV for the length of each call. */
public final class ProtectedJna {
    public interface C extends Library {
        int usleep(int micros);
    }

    static volatile Object sink;

    private ProtectedJna() {}

    /** With an argument, it switches the mode on itself, and also has JNA catch a real fault. */
    public static void main(String[] args) {
        C c = Native.load("c", C.class);
        if (args.length > 0) {
            Native.setProtected(true);
        }
        for (int i = 0; i < 200_000; i++) {
            sink = new byte[1_000];
            if (i % 1_000 == 0) {
                c.usleep(100);
            }
        }
        if (args.length > 0) {
            try {
                new Pointer(8).getInt(0);
            } catch (Error e) {
                System.out.println(e.getMessage());
            }
            sink = new byte[16 << 20];
        }
        System.out.println("protected " + Native.isProtected());
    }
}

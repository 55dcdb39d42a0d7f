package pagetrace.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.utility.OpenedClassReader;
import org.junit.jupiter.api.Test;
import pagetrace.targets.Looping;

class LoopFinderTest {
    @Test
    void tightLoopsAreFoundWithTheStrideOfEachElementAccess() throws IOException {
        Map<String, List<List<Integer>>> strides = strides();

        assertThat(strides.get("streams")).containsExactly(List.of(2, 1, 2), List.of(1, -1, 0, 0), List.of(7, 7));
        assertThat(strides.get("matrix")).containsExactly(List.of(0, 1, 0, 0, 0, -1, 1));
        assertThat(strides.get("arithmetic")).hasSize(1);
        assertThat(strides.get("divide")).containsExactly(List.of(1, 1));
        assertThat(strides.get("irregular"))
                .as("only the stretch up to a continue")
                .containsExactly(List.of(1));
    }

    /** By method, loop and instruction. */
    private static Map<String, List<List<Integer>>> strides() throws IOException {
        ClassReader reader = new ClassReader(Looping.class.getName());
        ClassOutline outline = new ClassOutline(reader, new ClassRewriter.Optimizations(true, true));
        Map<String, List<List<Integer>>> strides = new HashMap<>();
        reader.accept(
                new ClassVisitor(OpenedClassReader.ASM_API) {
                    int index;

                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String type, String signature, String[] thrown) {
                        strides.put(
                                name,
                                outline.code(index++).loops().stream()
                                        .map(loop -> List.copyOf(new TreeMap<>(loop.strides()).values()))
                                        .toList());
                        return null;
                    }
                },
                0);
        return strides;
    }
}

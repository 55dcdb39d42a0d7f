package pagetrace.internal.analyzer.message;

/** Marks an exception whose message is one line for the user, and which is no defect of ours. */
public interface UserFacing {}

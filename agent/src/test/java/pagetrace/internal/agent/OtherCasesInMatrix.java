package pagetrace.internal.agent;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Runs the first case of a parameterized test in every build, and the others only in the profile {@code matrix}. */
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(OtherCasesInMatrix.Condition.class)
@interface OtherCasesInMatrix {
    final class Condition implements ExecutionCondition {
        @Override
        public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
            boolean laterCase = context.getUniqueId().matches(".*invocation:#(?!1])\\d+]");
            return laterCase && !Boolean.getBoolean("pagetrace.matrix")
                    ? ConditionEvaluationResult.disabled("it runs with -Pmatrix")
                    : ConditionEvaluationResult.enabled(null);
        }
    }
}

package dev.nadir.kernel;

import dev.nadir.annotation.Internal;
import dev.nadir.kernel.protocol.Connection;
import dev.nadir.kernel.protocol.OwnClient;
import dev.nadir.kernel.shell.Evaluator;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import java.io.PrintStream;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;

/** A short session that loads the classes of a real one, for the class archive that speeds up the kernel's start. */
@Internal
public final class Training {
    private static final List<String> CELLS = List.of(
            "minimize(\"100*(y - x^2)^2 + (1 - x)^2\").from(-1.2, 1).using(bfgs()).solve()",
            "double f(double t) { return exp(t) - t; }\nvar s = minimize(x -> f(x[0])).from(1).solve();",
            "maximize(\"x*y\").subjectTo(\"x + y = 10\", \"x >= 0\").from(1, 1).solve().table()",
            "problem(\"rosenbrock\").compare(newton(), nelderMead())",
            "minimize(\"c'x\").given(\"c\", new double[] {1, 2}).subjectTo(\"x[i] >= i for i = 0..1\").solve()",
            "fit(\"y = a*exp(b*t)\").to(Map.of(\"t\", new double[] {0, 1, 2}, \"y\", new double[] {1, 3, 7})).solve()",
            "interact(slider(\"a\", 1, 2), a -> check(\"a\", a).atLeast(1))",
            "System.out.println(minimize(\"x^2\").from(1).solve())",
            "record P(int a) {}\nfor (int i = 0; i < 2; i++) System.out.printf(\"%s%n\", new P(i) + \"\" + s.value());");

    private Training() {}

    /** Fails, and so leaves the kernel without an archive, if any cell does. */
    public static void main(String[] arguments) throws GeneralSecurityException {
        PrintStream log = System.err;
        KernelConnectionProperties properties = OwnClient.properties();
        try (Evaluator evaluator = new Evaluator()) {
            evaluator.warmUp();
            Connection connection = NadirKernel.connect(evaluator, properties, log);
            try (OwnClient client = new OwnClient(connection, properties)) {
                client.ask("kernel_info_request", Map.of());
                for (String code : CELLS) {
                    String reply = client.ask("execute_request", Map.of("code", code));
                    if (!reply.contains("\"status\":\"ok\"")) {
                        throw new IllegalStateException(code + " failed: " + reply);
                    }
                }
                for (String request : List.of("complete_request", "inspect_request")) {
                    client.ask(request, Map.of("code", "minimize", "cursor_pos", 4));
                }
            }
        }
    }
}

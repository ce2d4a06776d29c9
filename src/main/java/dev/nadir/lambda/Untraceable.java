package dev.nadir.lambda;

/** Ends an interpretation that cannot go on. The reason is a clause about the lambda: "it calls Math.random". */
final class Untraceable extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String reason;

    Untraceable(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }

    static Untraceable calling(Site site) {
        return new Untraceable("it calls " + site + ", which cannot be followed");
    }
}

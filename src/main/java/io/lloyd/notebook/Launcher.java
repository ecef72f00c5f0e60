package io.lloyd.notebook;

/** The jar's entry point. It is compiled for Java 8, so that an old Java can run it and be told what is missing. */
public final class Launcher {
    private Launcher() {}

    /** Runs {@code install-kernel}; {@code --help} lists its options. */
    public static void main(String[] arguments) throws ReflectiveOperationException {
        String version = System.getProperty("java.specification.version");
        if (version.startsWith("1.") || Integer.parseInt(version) < 17) {
            System.err.println("Lloyd needs a JDK of version 17 or newer, and this is Java " + version
                    + ". Install one, and put it first on PATH.");
            System.exit(1);
        }
        System.exit((Integer) Class.forName("io.lloyd.notebook.Installer")
                .getDeclaredMethod("run", String[].class)
                .invoke(null, (Object) arguments));
    }
}

package io.lloyd.notebook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.LloydException;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.io.files.Output;
import io.lloyd.plot.paint.PlotlyScript;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Registers the "Java (Lloyd)" kernel: a copy of an installed JJava or IJava with the library added. */
final class Installer {
    /** A kernel that has been idle for a minute collects, and gives the freed heap back to the system. */
    private static final String IDLE = " -XX:G1PeriodicGCInterval=60000";

    private static final String USAGE = """
            Usage: java -jar lloyd-all.jar install-kernel [--prefix FOLDER] [--heap SIZE]
              --prefix FOLDER  the Python environment to install into; by default the active
                               one if it has a Java kernel, and otherwise your own Jupyter folder
              --heap SIZE      the kernel's memory, such as 8g; by default 60% of the machine's""";
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String NAME = "lloyd";

    private final Jupyter jupyter;
    private final Path jar;

    private record Base(Path folder, ObjectNode spec, boolean jjava) {}

    Installer(Jupyter jupyter, Path jar) {
        this.jupyter = jupyter;
        this.jar = jar;
    }

    /** Called by {@link Launcher}; returns the exit code. */
    static int run(String[] arguments) {
        if (arguments.length == 0 || List.of(arguments).contains("--help")) {
            System.out.println(USAGE);
            return 0;
        }
        try {
            Path jar = Path.of(Installer.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            System.out.println("Installed the kernel \"Java (Lloyd)\" in "
                    + new Installer(Jupyter.here(), jar).install(List.of(arguments)));
            return 0;
        } catch (LloydException e) {
            System.err.println(e.getMessage());
        } catch (IOException | UncheckedIOException | URISyntaxException e) {
            System.err.println(
                    "Could not install the kernel: " + e + ". Choose a folder that you may write to with --prefix.");
        }
        return 1;
    }

    Path install(List<String> arguments) throws IOException {
        Map<String, String> options = parse(arguments);
        if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
            throw new LloydException(
                    "This Java is only a runtime, and the kernel needs jshell. Install a JDK of version 17 or newer.");
        }
        Optional<Path> chosen =
                Optional.ofNullable(options.get("--prefix")).map(prefix -> Jupyter.under(Checks.path(prefix)));
        Base base = choose(Stream.concat(chosen.stream(), jupyter.folders()).flatMap(Installer::javaKernels));
        Path baseData = base.folder().resolve("../..").normalize();
        Path data = chosen.orElse(jupyter.environmentFolders().contains(baseData) ? baseData : jupyter.userFolder());
        Path folder = Files.createDirectories(data.resolve("kernels").resolve(NAME))
                .toAbsolutePath()
                .normalize();
        try (Stream<Path> files = Files.walk(base.folder(), FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(file -> !file.endsWith("kernel.json"))
                    .toList()) {
                copy(file, folder.resolve(base.folder().relativize(file)));
            }
        }
        copy(jar, folder.resolve("lloyd-all.jar"));
        Optional<Path> plotly = Stream.of(data, baseData)
                .flatMap(each -> PlotlyScript.under(each.resolve("../..").normalize()).stream())
                .findFirst();
        if (plotly.isPresent()) {
            copy(plotly.get(), folder.resolve("plotly.min.js"));
        }
        String heap = options.containsKey("--heap") ? "-Xmx" + options.get("--heap") : "-XX:MaxRAMPercentage=60";
        // Large arrays are much faster on huge pages, which NumPy asks for too. Only Linux knows the flag.
        ObjectNode spec = spec(
                base, folder, heap + IDLE + (jupyter.system().equals("Linux") ? " -XX:+UseTransparentHugePages" : ""));
        Output.replace(
                folder.resolve("kernel.json"),
                out -> JSON.writerWithDefaultPrettyPrinter().writeValue(out, spec));
        return folder;
    }

    private static Base choose(Stream<Base> bases) {
        List<Path> old = new ArrayList<>();
        Optional<Base> found = bases.filter(base -> !(isTooOld(base) && old.add(base.folder())))
                .findFirst();
        return found.orElseThrow(
                () -> new LloydException(
                        old.isEmpty()
                                ? "No Java kernel was found. Install JJava with: pip install jupyterlab jjava plotly"
                                : "The JJava in " + old.get(0)
                                        + " is too old to show cards and charts. Lloyd needs 1.0a6 or newer: pip install --upgrade --pre jjava"));
    }

    /**
     * Before 1.0a6, JJava runs the start-up script before the kernel can be reached. Its main class has moved since.
     */
    private static boolean isTooOld(Base base) {
        File[] jars = Objects.requireNonNullElse(
                base.folder().toFile().listFiles((folder, name) -> name.endsWith(".jar")), new File[0]);
        return Arrays.stream(jars).anyMatch(file -> {
            try (ZipFile zip = new ZipFile(file)) {
                return zip.getEntry("org/dflib/jjava/JJava.class") != null;
            } catch (IOException e) {
                return false;
            }
        });
    }

    private static Map<String, String> parse(List<String> arguments) {
        Map<String, String> options = new HashMap<>();
        for (int i = 1; i + 1 < arguments.size(); i += 2) {
            options.put(arguments.get(i), arguments.get(i + 1));
        }
        if (!arguments.get(0).equals("install-kernel")
                || arguments.size() % 2 == 0
                || !Set.of("--prefix", "--heap").containsAll(options.keySet())
                || !options.getOrDefault("--heap", "1g").matches("(?i)[1-9]\\d*g|[1-9]\\d{2,}m")) {
            throw new LloydException("Cannot make sense of " + Text.list(arguments) + ".\n" + USAGE);
        }
        return options;
    }

    private static Stream<Base> javaKernels(Path data) {
        File[] folders =
                Objects.requireNonNullElse(data.resolve("kernels").toFile().listFiles(), new File[0]);
        return Arrays.stream(folders)
                .sorted()
                .filter(folder -> !folder.getName().equals(NAME))
                .flatMap(folder -> read(folder.toPath()).stream())
                .sorted(Comparator.comparing(base -> !base.jjava()));
    }

    private static Optional<Base> read(Path folder) {
        try {
            JsonNode spec = JSON.readTree(folder.resolve("kernel.json").toFile());
            Matcher kernelJar = Pattern.compile("(?i)([ij])java[^/\\\\\"]*\\.jar")
                    .matcher(spec.path("argv").toString());
            return kernelJar.find()
                    ? Optional.of(new Base(
                            folder, (ObjectNode) spec, kernelJar.group(1).equalsIgnoreCase("j")))
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static ObjectNode spec(Base base, Path folder, String memory) {
        ObjectNode spec = base.spec().deepCopy().put("display_name", "Java (Lloyd)");
        ArrayNode argv = spec.putArray("argv");
        base.spec()
                .path("argv")
                .forEach(word -> argv.add(word.asText().replace(base.folder().toString(), "{resource_dir}")));
        // Windows looks for the command on Jupyter's PATH, not on the one that the specification sets.
        Path bin = Path.of(System.getProperty("java.home"), "bin");
        if (argv.path(0).asText().equals("java")) {
            argv.set(0, bin.resolve("java").toString());
        }
        ObjectNode environment = spec.withObject("/env");
        String prefix = base.jjava() ? "JJAVA_" : "IJAVA_";
        append(environment, prefix + "CLASSPATH", File.pathSeparator, literal(folder.resolve("lloyd-all.jar")));
        append(
                environment,
                prefix + "STARTUP_SCRIPT",
                "\n",
                Notebook.IMPORTS + "io.lloyd.notebook.Notebook.install();");
        // Newer JDKs would print four lines into the first cell that makes a table, about a library that Tablesaw uses.
        String quiet = Runtime.version().feature() >= 23 ? " --sun-misc-unsafe-memory-access=allow" : "";
        append(
                environment,
                base.jjava() ? "JJAVA_JVM_OPTS" : "JDK_JAVA_OPTIONS",
                " ",
                "--add-modules=jdk.incubator.vector -Djava.awt.headless=true -Dfile.encoding=UTF-8 -D"
                        + Notebook.IMPORTED + "=true " + memory + quiet);
        environment.put("LLOYD_PLOTLY_JS", literal(folder.resolve("plotly.min.js")));
        // JJava's launcher starts whichever java is first on PATH: make that the one which has just been checked.
        environment.put("PATH", literal(bin) + File.pathSeparator + "${PATH}");
        return spec;
    }

    private static void append(ObjectNode environment, String name, String separator, String value) {
        String earlier = environment.path(name).asText("");
        environment.put(name, earlier.isBlank() ? value : earlier + separator + value);
    }

    /** Jupyter expands variables in a kernel's environment. */
    private static String literal(Path path) {
        return path.toString().replace("$", "$$");
    }

    private static void copy(Path from, Path to) throws IOException {
        Files.createDirectories(Objects.requireNonNull(to.getParent()));
        Output.replace(to, out -> Files.copy(from, out));
    }
}

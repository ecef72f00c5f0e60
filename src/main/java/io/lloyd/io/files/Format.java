package io.lloyd.io.files;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a file is, decided once from its content and name. A known format that has no reader is refused by name. */
public enum Format {
    WORKBOOK("xlsx", "", ""),
    NPY("NumPy", "", ""),
    MATRIX_MARKET("Matrix Market", "(?i)\\A%%MatrixMarket", ""),
    GEXF("GEXF", "(?s)\\A<.*?(?<=<|<\\w{1,20}:)gexf\\b", ""),
    GRAPHML("GraphML", "\\A<(\\?|!|(\\w+:)?graphml)", ""),
    JSON("JSON", "\\A(\\[\\s*)?\\{\\s*\"[^\"\\n]*\"\\s*:", "json|jsonl|ndjson"),
    ARFF("ARFF", "(?im)^\\h*@relation\\s", "arff"),
    GEO("GEO series matrix", "(?im)^\"?!(series_|sample_)\\w+\"?(\\t|$)", ""),
    PAJEK("Pajek", "(?im)^\\h*\\*vertices\\h+\\d", "paj"),
    GML("GML", "(?mi)^\\h*(\\w+\\h+(\"[^\"\\n]*\"|[^\\s,;]+)\\h+){0,4}graph\\s*\\[", "gml"),
    KONECT("KONECT", "\\A%\\h*(bip|a?sym)\\b", ""),
    NETWORKX("networkx edge list", "(?m)^[^#{\"\\n]+[ \\t,;]\\{('.*)?}\\h*$", ""),
    SIF("Cytoscape SIF", "\\A([^\\t\\n]+\\tp[pd]\\t|[^\\s,;]+ +p[pd] +)\\S", "sif"),
    TABLE("delimited text", "\\A", "");

    public static final String MATRIX_AS_POINTS =
            "To cluster its rows, export it with numpy.save(name, scipy.io.mmread(file).toarray()), and read that with Points.read(...)";

    private static final String AS_TABLE = "Export the table as CSV or xlsx.";
    private static final String AS_NETWORK = "Export the network as GraphML, or its edges as CSV.";
    private static final String UNPACK = "Unpack it, and read the file inside.";

    /** The signs are matched against a file's first bytes, each taken as one character. */
    private static final List<Foreign> FOREIGN = List.of(
            new Foreign(
                    "an old or encrypted Excel workbook (xls)",
                    "\\A\\xd0\\xcf\\x11\\xe0",
                    "",
                    "Save it as plain xlsx or CSV."),
            new Foreign(
                    "a Parquet file", "\\APAR1[\\x00-\\x1f]", "parquet", "Export it as CSV, as with to_csv in pandas."),
            new Foreign("an Arrow or Feather file", "\\A(ARROW1|FEA1)\\x00", "feather", AS_TABLE),
            new Foreign(
                    "an RData or RDS file",
                    "\\A(RD[XA][23]\\n|X\\n\\x00\\x00\\x00)",
                    "rdata|rda|rds",
                    "Export it from R as CSV, with write.csv."),
            new Foreign(
                    "a Git LFS pointer",
                    "\\Aversion https://git-lfs",
                    "",
                    "It stands in for the real file: fetch that with git lfs pull."),
            new Foreign("an HDF5 file", "\\A\\x89HDF", "", AS_TABLE),
            new Foreign(
                    "a NumPy archive (npz)",
                    "(?s)\\APK\\x03\\x04.{26}[^\\x00]{1,200}?\\.npy",
                    "npz",
                    "Save one array with numpy.save, and read that."),
            new Foreign(
                    "a GEO SOFT file",
                    "\\A\\^(DATABASE|DATASET|SERIES|PLATFORM|SAMPLE) = ",
                    "soft",
                    "Keep only the lines of its table, without the column IDENTIFIER, and read them with ReadOptions.transposed(); or read the series matrix."),
            new Foreign("a Python pickle", "\\A\\x80[\\x02-\\x05]", "pkl|pickle", AS_TABLE),
            new Foreign("a MATLAB file", "\\AMATLAB \\d\\.\\d MAT", "", AS_TABLE),
            new Foreign("an SPSS, Stata or SAS file", "\\A(\\$FL[23]|<stata_dta>)", "sav|dta|sas7bdat", AS_TABLE),
            new Foreign("an SQLite database", "\\ASQLite format", "", AS_TABLE),
            new Foreign("a PDF document", "\\A%PDF-", "", AS_TABLE),
            new Foreign("an OpenDocument sheet (ods)", "(?s)\\APK.*opendocument", "", AS_TABLE),
            new Foreign(
                    "a bzip2, xz, zstd, 7z or tar archive",
                    "(?s)\\A(BZh\\d1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|7z\\xbc\\xaf|.{257}ustar[ \\x00])",
                    "",
                    UNPACK),
            new Foreign(
                    "an HTML page",
                    "(?i)\\A\\s*<(!doctype html|html|table)\\b",
                    "",
                    "If it shows a file, download the raw file. " + AS_TABLE),
            new Foreign(
                    "a Graphviz DOT file",
                    "(?im)^\\h*(strict\\h+)?(di)?graph(\\h+(\"[^\"\\n]*\"|\\w+))?\\s*\\{",
                    "dot|gv",
                    AS_NETWORK),
            new Foreign("a DIMACS file", "(?m)^p\\h+[a-z]+\\h+\\d+\\h+\\d+\\h*$(?s:.*)^[ean]\\h", "dimacs", AS_NETWORK),
            new Foreign(
                    "a LEDA, UCINET DL or GDF network",
                    "(?i)\\A\\s*(LEDA\\.GRAPH|dl[\\s,]+n\\h*=|nodedef>)",
                    "",
                    AS_NETWORK),
            new Foreign(
                    "an adjacency list, or a graph6, LGL or TGF network",
                    "\\A>>(graph|sparse)6<<",
                    "adjlist|g6|s6|lgl|tgf",
                    AS_NETWORK),
            new Foreign(
                    "a GCT expression file",
                    "\\A#1\\.[23]\\s+\\d+\\t\\d+\\s",
                    "",
                    "Remove its first two lines and its columns of descriptions, and read it with ReadOptions.transposed()."),
            new Foreign("a LIBSVM file", "\\A[-+]?[\\d.]+( \\d+:[-+]?\\d*\\.\\d+){2}", "libsvm|svm", AS_TABLE),
            new Foreign("nested JSON", "\\A\\s*\\[\\s*\\[", "", "Export it as CSV, or as JSON Lines of flat objects."));

    public final String title;
    private final Pattern sign;
    private final String extensions;

    private record Foreign(String title, String sign, String extensions, String advice) {}

    Format(String title, String sign, String extensions) {
        this.title = title;
        this.sign = Pattern.compile(sign);
        this.extensions = extensions;
    }

    static Format of(Source source) {
        String head = new String(source.head(), StandardCharsets.ISO_8859_1);
        String extension = source.name()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\.gz$", "")
                .replaceFirst("^.*\\.|^[^.]*$", "");
        if (head.startsWith("\u0093NUMPY")) {
            return NPY;
        }
        for (Foreign foreign : FOREIGN) {
            if (Pattern.compile(foreign.sign).matcher(head).find()
                    || (!extension.isEmpty() && extension.matches(foreign.extensions))) {
                throw source.foreign(foreign.title, foreign.advice);
            }
        }
        if (source.workbook() != null) {
            return WORKBOOK;
        }
        String opening = source.opening().stripLeading();
        // Content decides, and the name only where a long preamble hides it.
        Format found = Arrays.stream(values())
                .filter(format -> format != WORKBOOK
                        && format != NPY
                        && format.sign.matcher(opening).find())
                .findFirst()
                .orElseThrow();
        return found != TABLE || extension.isEmpty()
                ? found
                : Arrays.stream(values())
                        .filter(format -> extension.matches(format.extensions))
                        .findFirst()
                        .orElse(TABLE);
    }
}

"""Cells that are edited, run again and interrupted, in a real kernel."""

import re
import time
from dataclasses import dataclass, field

import pytest
from jupyter_client.manager import start_new_kernel

from notebooks import ROOT

JAR = ROOT / "target" / "lloyd-all.jar"


@dataclass
class Output:
    value: str = ""
    said: str = ""
    error: list = field(default_factory=list)
    displays: dict = field(default_factory=dict)


class Kernel:
    def __init__(self, name):
        self.manager, self.client = start_new_kernel(kernel_name=name)

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def run(self, code, stop_after=None):
        """With stop_after, interrupts that many seconds after the cell's first output."""
        request = self.client.execute(code, stop_on_error=False)
        output = Output()
        while True:
            message = self.client.get_iopub_msg(timeout=120)
            kind, content = message["msg_type"], message["content"]
            if message["parent_header"].get("msg_id") != request or kind == "execute_input":
                continue
            if kind == "status":
                if content["execution_state"] == "idle":
                    return output
                continue
            if kind == "execute_result":
                output.value = content["data"]["text/plain"]
            elif kind == "stream":
                output.said += content["text"]
            elif kind == "error":
                output.error = [re.sub(r"\x1b\[[\d;]*m", "", line) for line in content["traceback"]]
            else:
                output.displays[content["transient"]["display_id"]] = content["data"]["text/plain"]
            if stop_after is not None:
                time.sleep(stop_after)
                self.manager.interrupt_kernel()
                stop_after = None

    def __call__(self, *cells):
        """Runs cells that must neither fail nor warn, and gives the value of the last."""
        for cell in cells:
            output = self.run(cell)
            assert (output.error, output.said) == ([], ""), cell
        return output.value


@pytest.fixture(scope="module")
def kernel():
    with Kernel("lloyd") as started:
        started("var penguins = Datasets.penguins();")
        yield started


def test_what_was_made_from_a_fit_outlives_it(kernel):
    fit = "var fit = Lloyd.cluster(penguins.data().standardized()).k(%d).fit();"
    errors = kernel(fit % 3, "var errors = fit.score(penguins.truth()).errors(); var three = fit;", "errors")
    assert int(errors) > 0
    assert kernel(fit % 4, 'errors + " " + three.centers().length + " " + fit.centers().length') == f"{errors} 3 4"


def test_a_chain_of_values_outlives_an_edited_method(kernel):
    kernel(
        "int twice(int n) { return 2 * n; }", "var a = twice(3);", "var b = List.of(a + 1);", "var c = b.get(0) + a;"
    )
    assert kernel("int twice(int n) { return 20 * n; }", '"" + a + b + c + " " + twice(1)') == "6[7]13 20"
    assert (
        kernel("String twice(String s) { return s + s; }", 'String twice(int n) { return "x"; }', '"" + a + b + c')
        == "6[7]13"
    )


def test_an_initializer_reads_the_values_that_it_replaces(kernel):
    assert kernel("var d = 5;", "var e = d + 1;", "int d = d + e;", "d") == "11"
    assert kernel("int d;", 'd + " " + e') == "0 6"


def test_values_outlive_a_change_of_type(kernel):
    kernel('var word = "abc";', "var size = word.length(); var same = word; var parts = Map.of(word, new int[] {4});")
    assert kernel("var word = 1.5;", '"" + word + size + same + parts.get("abc")[0]') == "1.53abc4"


@pytest.mark.parametrize(
    "failing",
    [
        "var kept = List.of(1 / 0);",
        'var kept = "x".substring(5);',
        'var kept = List.of("x".substring(5));',
        "var kept = Lst.of(3);",
        "Lst<Integer> kept = null;",
        "var kept = List.of(3;",
        "int first(List<Integer> list) { return list; }",
    ],
)
def test_a_cell_that_fails_changes_nothing(kernel, failing):
    kernel("int first(List<Integer> list) { return list.get(0); }", "var kept = List.of(7);", "var made = first(kept);")
    assert kernel.run(failing).error
    assert kernel("kept.get(0) + made") == "14"


def test_several_variables_in_one_declaration_take_their_new_type(kernel):
    assert kernel("int p = 1, q = 2;", 'String p = "a", q = "b";', "p + q") == "ab"


def test_an_interrupted_fit_leaves_the_old_one(kernel):
    kernel("var f = Lloyd.cluster(penguins.data()).k(2).fit();", "var table = f.table(); var chart = Plots.of(f);")
    stopped = kernel.run("var f = Lloyd.cluster(penguins.data()).k(9).restarts(1_000_000).fit();", stop_after=0)
    assert "interrupted" in stopped.error[-1]
    assert stopped.said == ""
    assert kernel('f.centers().length + " " + (table.rowCount() > 0) + " " + (chart != null)') == "2 true true"


def test_an_interrupted_cell_that_ends_later_assigns_nothing(kernel):
    kernel(
        "var release = new java.util.concurrent.Semaphore(0); var late = 1;",
        'int slow() { System.out.println("begun"); release.acquireUninterruptibly(); return 2; }',
    )
    assert "still running" in kernel.run("var late = slow();", stop_after=0).said
    assert kernel("release.release(); Thread.sleep(500);", "late") == "1"


def test_a_lambda_sees_the_latest_variables_and_methods(kernel):
    kernel(
        "var scale = 2; var calls = 0; int offset() { return 1; }",
        "java.util.function.IntUnaryOperator line = x -> { calls++; return scale * x + offset(); };",
        "var alias = line;",
    )
    assert kernel("var scale = 3;", "int offset() { return 100; }", "line.applyAsInt(10)") == "130"
    assert kernel("scale = 4; var calls = 10;", 'alias.applyAsInt(10) + " " + calls') == "140 11"
    assert kernel("java.util.function.IntUnaryOperator line = x -> -x;", "alias.applyAsInt(10)") == "140"
    assert "still reads the int" in kernel.run("var scale = 0.5;").said
    assert kernel("alias.applyAsInt(10)") == "140"


def test_a_method_that_is_mended_back_is_the_one_called(kernel):
    kernel("int version() { return 1; }", "java.util.function.IntSupplier ask = () -> version();")
    kernel("int version() { return 2; }")
    assert kernel.run('int version() { return ""; }').error
    assert kernel("int version() { return 1; }", "ask.getAsInt()") == "1"


def test_objects_outlive_their_record_unless_it_changes(kernel):
    record = "record Pair(int x) { int scaled() { return x * factor; } }"
    kernel("var factor = 2;", record, "var pair = new Pair(4); var pairs = List.of(pair); var x = pair.x();")
    assert kernel("var factor = 3;", record, "pair.scaled() + pairs.get(0).scaled()") == "24"
    assert kernel.run('record Pair(int x) { int scaled() { return ""; } }').error
    assert kernel(record, "pair.scaled()") == "12"
    changed = kernel.run("record Pair(int x, int y) {}")
    assert "cannot be used: pair, pairs. Run the cells" in changed.said
    assert kernel("x") == "4"


def test_values_outlive_an_import_that_hides_their_class(kernel):
    kernel("var day = new Date(5); Date epoch = new Date();", "var millis = day.getTime();")
    assert kernel("import java.sql.Date;", '"" + day.getTime() + millis + (epoch.getTime() > 0)') == "55true"


@pytest.mark.parametrize("replacement", ["var big = new byte[1];", 'var big = "";', "big = null;"])
def test_a_replaced_value_is_collected(kernel, replacement):
    kernel("var big = new byte[1000];", "var weak = new java.lang.ref.WeakReference<Object>(big);")
    assert kernel("System.gc(); weak.get() == null") == "false"
    assert kernel(replacement, "System.gc(); weak.get() == null") == "true"


@pytest.mark.parametrize(
    ("body", "unknown"), [("return lables;", "variable lables"), ("return Arays.copyOf(z, 1);", "Arays")]
)
@pytest.mark.parametrize("call", ["%s", 'Experiment.vary("a", 1).trials(2).run((a, seed) -> %s.cost())'])
def test_a_misspelt_name_comes_first(kernel, body, unknown, call):
    kernel(f"int[] misspelt(int[] z) {{ {body} }}")
    error = kernel.run(call % "Lloyd.cluster(penguins.data()).k(2).step(z -> misspelt(z)).fit()").error
    assert re.match(f"Unknown name: .*{unknown}, in misspelt", error[0])
    assert len(error) <= 5


def test_a_misspelt_class_in_a_signature_is_named_at_the_call(kernel):
    kernel("int count(Lisst<String> words) { return 1; }")
    assert "Unknown name: class Lisst, in count" in kernel.run("count(null)").said


def test_an_exception_in_a_step_quotes_the_users_lines(kernel):
    step = "int[] broken(int[] z) {\n  int n = z.length;\n  z[n] = 0;\n  return z;\n}"
    # The second declaration reuses the class of the first, whose lines are numbered differently.
    kernel(step, "var between = 1;", step)
    error = kernel.run("Lloyd.cluster(penguins.data()).k(2)\n  .step(z -> broken(z))\n  .fit()").error
    assert "ArrayIndexOutOfBoundsException" in error[0]
    assert [line.strip() for line in error[1:]] == [
        "at cell.broken(z[n] = 0;)",
        "at cell.lambda(.step(z -> broken(z)))",
        "at cell.run(.fit())",
    ]


def test_a_trace_quotes_the_latest_source(kernel):
    kernel("int edited() { return 1; }", "int edited() { return 1 / 0; }")
    assert "1 / 0" in kernel.run("edited()").error[1]


def test_a_method_that_no_longer_compiles_says_why(kernel):
    kernel("int wide = 3; int narrow() { return wide; }", "long wide = 10;")
    assert "lossy conversion" in kernel.run("narrow()").error[0]


def test_a_class_may_have_the_name_of_an_import(kernel):
    kernel("Score ours = penguins.truth().score(penguins.truth());")
    assert kernel("record Score(int v) {}", "new Score(2).v() + ours.errors()") == "2"


def test_endless_recursion_is_a_few_lines(kernel):
    assert len(kernel.run("int down(int n) { return down(n - 1); } down(1)").error) == 2


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        ("Datasets.politicalBlogs().data().adjacency()", "1222 rows and 1222 columns"),
        ("new double[200000]", "200000 values"),
        ("new double[2][50]", "2 rows and 50 columns"),
        ("new boolean[] {true, false}", "false"),
        ("Lloyd.help(Noise.class)", "GAUSSIAN"),
        ("Lloyd.help(Start.SPECTRAL)", "SPECTRAL"),
        ("Lloyd.help(Sample.class)", "truth()"),
    ],
)
def test_displays_state_true_sizes(kernel, value, shown):
    assert shown in kernel(value)


def test_an_endless_step_loses_its_bar_and_says_to_restart():
    with Kernel("lloyd") as kernel:
        endless = (
            "Lloyd.cluster(Datasets.penguins().data()).k(2).step(z -> { while (z.length > 0) {} return z; }).fit()"
        )
        stopped = kernel.run(endless, stop_after=0)
        assert list(stopped.displays.values()) == [""]
        assert "restart the kernel" in stopped.said
        assert kernel("1 + 1") == "2"


# One way in which JJava might mend the fault: it moves each value from the old wrapper to the new.
MEND = """
var wrappers = new HashMap<jdk.jshell.Snippet, Class<?>>();
var running = org.dflib.jjava.jupyter.kernel.BaseKernel.notebookKernel();
var shell = ((org.dflib.jjava.kernel.JavaKernel) running).getJShell();
shell.onSnippetEvent(event -> {
    if (event.snippet() instanceof jdk.jshell.VarSnippet variable && event.status().isDefined()) try {
        var now = Class.forName(shell.sourceCodeAnalysis().wrapper(variable).fullClassName());
        var before = wrappers.put(variable, now);
        if (before != null && before != now) {
            var from = before.getDeclaredField(variable.name());
            now.getDeclaredField(variable.name()).set(null, from.get(null));
            from.set(null, null);
            System.out.print("moved");
        }
    } catch (ReflectiveOperationException e) { throw new IllegalStateException(e); }
});
"""


def test_a_plain_kernel_keeps_earlier_values_and_may_mend_the_fault_itself():
    with Kernel("java") as kernel:
        kernel("var early = 5; var derived = early + 1; int plus(int n) { return n + early; }")
        kernel(f"%classpath {JAR}")
        assert kernel("var early = 7;", 'derived + " " + plus(1)') == "6 8"
        kernel(MEND, "var source = 1;", 'var copy = "from " + source;')
        assert kernel.run("var source = 2L;").said == "moved"
        assert kernel("copy") == "from 1"

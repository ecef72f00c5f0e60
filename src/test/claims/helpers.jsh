// What the claims use, beside the variables of their chapter and its answers.

/** Whether a value rounds to the one in the prose, which has this many decimals. */
boolean rounds(double value, double quoted, int decimals) {
    return Math.abs(value - quoted) <= 0.5001 * Math.pow(10, -decimals);
}

boolean between(double value, double low, double high) {
    return low <= value && value <= high;
}

/** The means of an experiment, in the rows that have all these keys. */
double[] meansAt(Table experiment, Object... keys) {
    int columns = experiment.columnIndex("mean");
    java.util.function.BiPredicate<Object, Object> same = (cell, key) ->
        cell instanceof Number a && key instanceof Number b ? a.doubleValue() == b.doubleValue() : cell.toString().equals(key.toString());
    double[] means = IntStream.range(0, experiment.rowCount())
        .filter(row -> Arrays.stream(keys).allMatch(key -> IntStream.range(0, columns).anyMatch(c -> same.test(experiment.get(row, c), key))))
        .mapToDouble(row -> experiment.numberColumn("mean").getDouble(row))
        .toArray();
    if (means.length == 0) throw new AssertionError("No row has " + Arrays.toString(keys));
    return means;
}

/** The last of those: for errors by iteration, the final one. */
double at(Table experiment, Object... keys) {
    double[] means = meansAt(experiment, keys);
    return means[means.length - 1];
}

/** The number in a column, in the row whose first cell is this. */
double cell(Table table, Object first, String column) {
    int row = IntStream.range(0, table.rowCount()).filter(r -> table.get(r, 0).toString().equals(first.toString())).findFirst().orElseThrow();
    return table.numberColumn(column).getDouble(row);
}

boolean falls(double... values) {
    return IntStream.range(1, values.length).allMatch(i -> values[i] <= values[i - 1]) && values[values.length - 1] < values[0];
}

boolean rises(double... values) {
    return falls(Arrays.stream(values).map(value -> -value).toArray());
}

boolean says(Object shown, String... words) {
    return Arrays.stream(words).allMatch(shown.toString()::contains);
}

/** A claim about a real set cannot be judged without it. */
boolean lacks(List<String> sets) {
    return !sets.stream().allMatch(Datasets::available);
}

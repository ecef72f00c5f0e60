package io.lloyd.notebook;

import io.lloyd.internal.work.Task;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One bar for a task that lasts more than a second. It updates in place, and goes when the task ends. */
final class ProgressBar {
    private static final long DELAY_MILLIS = 1000;
    private static final long REFRESH_MILLIS = 250;
    private static final java.util.concurrent.ScheduledThreadPoolExecutor TIMER =
            new java.util.concurrent.ScheduledThreadPoolExecutor(1, work -> {
                Thread thread = new Thread(work, "lloyd-progress");
                thread.setDaemon(true);
                return thread;
            });

    static {
        TIMER.setRemoveOnCancelPolicy(true);
    }

    private static final Set<ProgressBar> OPEN = ConcurrentHashMap.newKeySet();

    private final Kernel kernel;
    private final Task task;
    private @Nullable String id;
    private @Nullable Object stream;
    private boolean over;

    private ProgressBar(Kernel kernel, Task task) {
        this.kernel = kernel;
        this.task = task;
    }

    /** Starts watching, and returns what ends it. */
    static Runnable watch(Kernel kernel, Task task) {
        ProgressBar bar = new ProgressBar(kernel, task);
        OPEN.add(bar);
        Future<?> refreshes =
                TIMER.scheduleWithFixedDelay(bar::refresh, DELAY_MILLIS, REFRESH_MILLIS, TimeUnit.MILLISECONDS);
        return () -> {
            refreshes.cancel(false);
            bar.finish();
        };
    }

    /** Takes away the bars of an interrupted cell, whose task may never end. */
    static void finishAll() {
        OPEN.forEach(ProgressBar::finish);
    }

    private synchronized void refresh() {
        if (!over) {
            show(Bundle.html(Html.progress(task), task.text()));
        }
    }

    private synchronized void finish() {
        // The kernel's sockets fail on an interrupted thread, so the flag is put aside meanwhile.
        boolean interrupted = Thread.interrupted();
        if (id != null && !over) {
            show(Bundle.html("", ""));
        }
        over = true;
        OPEN.remove(this);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void show(Bundle bundle) {
        boolean update = id != null;
        id = id == null ? UUID.randomUUID().toString() : id;
        try {
            stream = stream == null ? kernel.cellStream() : stream;
            kernel.show(stream, id, bundle, update);
        } catch (ReflectiveOperationException | RuntimeException e) {
            // The work matters more than its bar.
            over = true;
        }
    }
}

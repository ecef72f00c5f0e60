package io.lloyd.notebook;

import io.lloyd.internal.Internal;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;

/**
 * What JJava loads when the jar reaches its class path.
 *
 * @hidden
 */
@Internal
public final class JJavaExtension implements Extension {
    /** For the service loader. */
    public JJavaExtension() {}

    @Override
    public void install(BaseKernel kernel) {
        Notebook.install(new Kernel(kernel));
    }
}

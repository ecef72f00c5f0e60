package io.lloyd.crowd;

import io.lloyd.core.loop.Step;

/** A step for crowds. The scores that gave its latest labels are the model that labels new items. */
interface CrowdStep extends Step {
    Scores scores();
}

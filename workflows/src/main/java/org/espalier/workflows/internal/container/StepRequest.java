package org.espalier.workflows.internal.container;

import java.util.List;
import java.util.Map;
import org.espalier.workflows.internal.plan.Step;

/** What a container is to compute. It is the first line of its input; the input's end stops it. */
record StepRequest(Step step, Map<String, List<File>> inputs, String folder, int threads) {
  /**
   * @param path in the container
   * @param name on the host, for messages
   */
  record File(String path, String name) {}
}

# yaml-language-server: $schema=../../docs/spec.schema.json
version: 1
about: 5-gram models, from text to their binary form, and the perplexity of a text. Needs KenLM.

vars:
  lmplz: lmplz    # programs on the PATH, or absolute paths
  build-binary: build_binary
  query: query
  size: 1000000
  heap: 300m

axes:
  tool:
    Espalier:
      train: "env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} train-lm --text {1} --order 5 --format binary --out {out} --threads 1"
      ask: "env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} perplexity --model {1} --text {2} --threads 1"
    KenLM:
      train: [sh, -ec, '"$$0" -o 5 -S 2G -T . --text "$$2" --arpa arpa; "$$1" arpa "$$3"', $lmplz, $build-binary, "{1}", "{out}"]
      ask: [$query, -v, summary, "{1}"]
  text: {one sentence: $first.source, test: corpus:kyoto/test.ja, training: $train.source}

steps:
  train: {task: sample, source: corpus:kyoto/train.ja, size: $size}
  first: {task: sample, source: corpus:kyoto/test.ja, size: 1, first: true}
  training: {task: time, command: $tool.train, files: $train.source}
  asking: {task: time, command: $tool.ask, files: [$training.out, $text], stdin: $text}
  trained: {task: compare-times, times: $training.metrics, baseline: $training.metrics@tool=Espalier}
  asked: {task: compare-times, times: $asking.metrics, baseline: $asking.metrics@tool=Espalier}
  perplexity: {task: command, command: [awk, '/^(score|Perplexity including)/ {print $$NF}'], stdin: $asking.out}

tables:
  training:
    rows: tool
    columns: {CPU s: $trained.cpu, Ratio: $trained.ratio, MB: $trained.megabytes, Memory ratio: $trained.memory-ratio}
  queries:
    rows: [text, tool]
    columns: {Perplexity: $perplexity.score, Seconds: $asked.wall, CPU s: $asked.cpu, Ratio: $asked.ratio, MB: $asked.megabytes, Memory ratio: $asked.memory-ratio}

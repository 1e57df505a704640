# yaml-language-server: $schema=../../docs/spec.schema.json
version: 1
about: Latent-variable parsers. Needs Maven.

vars:
  treebank: corpus:gum
  size: 1000000
  cycles: 5
  heap: 1g    # of both parsers

axes:
  tool:
    Espalier:
      program: []
      text: $text.text
      train: "env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} train-parser --type pcfg-la --cycles ${cycles} --treebank {1} --threads 1"
      parse: "env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} parse --model {1} --text {2} --nbest ${nbest} --threads 1"
    BerkeleyParser:
      program: [berkeley.sh, $berkeley.jar]
      text: $escaped.out
      train: "env JDK_JAVA_OPTIONS=-Xmx${heap} sh {2} train {3} {1} ${cycles} {out}"
      parse: "env JDK_JAVA_OPTIONS=-Xmx${heap} sh {3} parse {4} {1} {2} ${nbest}"
  nbest: [1, 50]

steps:
  train: {task: sample, source: "${treebank}/train.ptb", size: $size}
  test: {task: sample, source: "${treebank}/test.ptb", size: $size}
  prepared: {task: prepare-treebank, treebank: $train.source}
  text: {task: words, trees: $test.source}
  escaped: {task: command, command: [sed, "s/(/-LRB-/g; s/)/-RRB-/g"], stdin: $text.text}
  berkeley: {use: parsers/berkeley.yaml, treebank: $train.source}
  training: {task: time, command: $tool.train, files: [$prepared.trees, $tool.program]}
  parsing: {task: time, command: $tool.parse, files: [$training.out, $tool.text, $tool.program], units: $text.text}
  f1: {task: evaluate, metric: evalb, system: $parsing.out, reference: $test.source}
  trained: {task: compare-times, times: $training.metrics, baseline: $training.metrics@tool=Espalier}
  parsed: {task: compare-times, times: $parsing.metrics, baseline: $parsing.metrics@tool=Espalier}

tables:
  training:
    rows: tool
    columns: {CPU s: $trained.cpu, Ratio: $trained.ratio, MB: $trained.megabytes, Memory ratio: $trained.memory-ratio}
  parsing:
    rows: [nbest, tool]
    columns: {F1: $f1.score, Oracle: $f1.oracle, Sentences/s: $parsing.rate, CPU s: $parsed.cpu, Ratio: $parsed.ratio, MB: $parsed.megabytes, Memory ratio: $parsed.memory-ratio}
    baseline: {tool: Espalier}

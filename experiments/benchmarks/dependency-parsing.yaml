# yaml-language-server: $schema=../../docs/spec.schema.json
version: 1
about: Dependency parsers, trained and run on gold tags. Needs Maven, and Python with pip.

vars:
  treebank: corpus:gum
  size: 1000000
  beam: 1       # with passes, a cheap setting, chosen on dev
  passes: 4
  heap: 1g      # of both parsers in Java

axes:
  tool:
    Espalier: &ours
      train: "env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} train-parser --type arc-eager --tags both --folds 1 --tagger tnt --tag-choices 1 --beam ${beam} --passes ${passes} --treebank {1} --threads 1"
      parse: "env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} parse --gold-tags --model {1} --text {2} --threads 1"
      training-files: [$train.source]
      parsing-files: [$training.out, $blank.out]
    Espalier by default: {<<: *ours, train: "env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} train-parser --type arc-eager --treebank {1} --threads 1"}
    MaltParser:
      train: env JDK_JAVA_OPTIONS=-Xmx${heap} sh {1} train {files} {2} {out}
      parse: env JDK_JAVA_OPTIONS=-Xmx${heap} sh {1} parse {files} {2} {3} {out}
      training-files: [malt.sh, $train.source, $malt.jar, $malt.liblinear, $malt.log4j]
      parsing-files: [malt.sh, $training.out, $blank.out, $malt.jar, $malt.liblinear, $malt.log4j]
    UDPipe:
      train: python3 {1} train {2} {3}
      parse: python3 {1} parse {2} {3} {4}
      training-files: [run-udpipe.py, $udpipe.wheel, $train.source]
      parsing-files: [run-udpipe.py, $udpipe.wheel, $training.out, $blank.out]
  copies: {1: $test.source, 10: $tenfold.source}

steps:
  train: {task: sample, source: "${treebank}/train.conllu", size: $size}
  test: {task: sample, source: "${treebank}/test.conllu", size: $size}
  malt: {use: parsers/malt.yaml, treebank: $train.source}
  udpipe: {use: parsers/udpipe.yaml, treebank: $train.source}
  tenfold: {use: ../recipes/tenfold.yaml, source: $test.source}
  text: {task: words, trees: $copies}
  # Only words and tags are left.
  blank: {task: command, command: [awk, -F, '\t', -v, 'OFS=\t', 'NF == 10 {$$3 = $$6 = $$7 = $$8 = $$9 = $$10 = "_"} 1'], stdin: $copies}
  training: {task: time, command: $tool.train, files: $tool.training-files}
  parsing: {task: time, command: $tool.parse, files: $tool.parsing-files, units: $text.text}
  las: {task: evaluate, metric: las, system: $parsing.out@copies=1, reference: $test.source}
  trained: {task: compare-times, times: $training.metrics, baseline: $training.metrics@tool=Espalier}
  parsed: {task: compare-times, times: $parsing.metrics, baseline: $parsing.metrics@tool=Espalier}

tables:
  training:
    rows: tool
    columns: {LAS: $las.score, CPU s: $trained.cpu, Ratio: $trained.ratio, MB: $trained.megabytes, Memory ratio: $trained.memory-ratio}
    baseline: {tool: Espalier}
  parsing:
    rows: [copies, tool]
    columns: {Sentences/s: $parsing.rate, CPU s: $parsed.cpu, Ratio: $parsed.ratio, MB: $parsed.megabytes, Memory ratio: $parsed.memory-ratio}

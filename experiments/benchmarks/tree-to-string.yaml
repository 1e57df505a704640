# yaml-language-server: $schema=../../docs/spec.schema.json
version: 1
about: Tree-to-string systems, from the same trees, word links and language model. Needs Travatar.

vars:
  travatar: /opt/travatar    # the absolute path of a built checkout
  size: 1000000
  test-size: 1000000
  heap: 400m

axes:
  tool:
    Espalier:
      lm: "{espalier} convert-lm --model {1} --format binary --out {out}"
      train: "env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} extract-rules --source {2} --target {3} --links {4} --out {out} --threads 1"
      tune: "env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} tune --decoder forest --table {2} --source {3} --reference {4} --lm {5} --threads 1"
      decode: "env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} decode --decoder forest --weights {2} --source {3} --lm {4} --table {5} --threads 1"
    Travatar:
      lm: ["${travatar}/src/kenlm/lm/build_binary", "{1}", "{out}"]
      train: [sh, "{1}", train, $travatar, "{2}", "{3}", "{4}", "{5}", "{out}"]
      tune: [sh, "{1}", tune, $travatar, "{2}", "{3}", "{4}", "{out}"]
      decode: [sh, "{1}", decode, $travatar, "{2}", "{3}"]

steps:
  data: {use: ../recipes/tanaka.yaml, size: $size, test-size: $test-size}
  treebank: {task: sample, source: corpus:gum/train.ptb, size: $size}
  parser: {task: train-parser, type: pcfg-la, treebank: $treebank.source, lowercase: true, cycles: 4}
  train: {task: parse, model: $parser.model, text: $data.train-source}
  dev: {task: parse, model: $parser.model, text: $data.dev-source}
  test: {task: parse, model: $parser.model, text: $data.test-source}
  more: {task: concatenate, source: [$test.trees, $test.trees, $test.trees, $test.trees]}
  lm: {task: command, command: $tool.lm, files: $data.arpa}
  training: {task: time, command: $tool.train, files: [travatar.sh, $train.trees, $data.train-target, $data.links, $lm.out]}
  tuning: {task: time, command: $tool.tune, files: [travatar.sh, $training.out, $dev.trees, $data.dev-target, $lm.out]}
  decoding: {task: time, command: $tool.decode, files: [travatar.sh, $tuning.out, $more.source, $lm.out, $training.out], units: $more.source}
  once: {task: command, command: [awk, 'NR == FNR {n++; next} FNR <= n', "{1}", "{2}"], files: [$data.test-source, $decoding.out]}
  bleu: {task: evaluate, metric: bleu, system: $once.out, reference: $data.test-target}
  ribes: {task: evaluate, metric: ribes, system: $once.out, reference: $data.test-target}
  trained:
    task: compare-times
    times: [$training.metrics, $tuning.metrics]
    baseline: [$training.metrics@tool=Espalier, $tuning.metrics@tool=Espalier]
  decoded: {task: compare-times, times: $decoding.metrics, baseline: $decoding.metrics@tool=Espalier}

tables:
  training:
    rows: tool
    columns: {Training CPU s: $training.cpu, Tuning CPU s: $tuning.cpu, Ratio: $trained.ratio, MB: $trained.megabytes, Memory ratio: $trained.memory-ratio}
  decoding:
    rows: tool
    columns: {BLEU: $bleu.score, RIBES: $ribes.score, Sentences/s: $decoding.rate, CPU s: $decoded.cpu, Ratio: $decoded.ratio, MB: $decoded.megabytes, Memory ratio: $decoded.memory-ratio}
    baseline: {tool: Espalier}

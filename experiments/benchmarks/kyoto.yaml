# yaml-language-server: $schema=../../docs/spec.schema.json
version: 1
about: A phrase-based and a forest-to-string system from all of kyoto and from a tenth of it, each step in a stated heap.

vars: {tenth: 43627, all: 436268, dev-size: 300, test-size: 500, iterations: 4}

axes:
  size: {tenth: $tenth, all: $all}
  step:
    align: $align.metrics
    symmetrize: $links.metrics
    train-lm: $lm.metrics
    extract-phrases: $phrases.metrics
    tune phrase: $phrase-weights.metrics
    decode phrase: $phrase-text.metrics
    parse: $trees.metrics
    extract-rules: $rules.metrics
    tune forest: $forest-weights.metrics
    decode forest: $forest-text.metrics
  system: {phrase-based: $phrase-text.out, forest-to-string: $forest-text.out}

steps:
  train: {task: sample, source: corpus:kyoto/train.en, target: corpus:kyoto/train.ja, size: $size}
  short-dev: {task: filter, source: corpus:kyoto/dev.en, target: corpus:kyoto/dev.ja, max-length: 40}
  dev: {task: sample, source: $short-dev.source, target: $short-dev.target, size: $dev-size}
  test: {task: sample, source: corpus:kyoto/test.en, target: corpus:kyoto/test.ja, size: $test-size}
  parser: {task: train-parser, type: pcfg-la, treebank: corpus:gum/train.ptb, cycles: 4}
  dev-forests: &forests {task: parse, model: $parser.model, text: $dev.source, forest: true, nbest: 100}
  test-forests: {<<: *forests, text: $test.source}

  align:
    task: time
    command: env ESPALIER_JAVA_OPTS=-Xmx2g {espalier} align --source {1} --target {2} --out {out} --out-reverse {second} --threads 1
    files: [$train.source, $train.target]
  links:
    task: time
    command: env ESPALIER_JAVA_OPTS=-Xmx200m {espalier} symmetrize --forward {1} --reverse {2} --threads 1
    files: [$align.out, $align.second]
  lm:
    task: time
    command: env ESPALIER_JAVA_OPTS=-Xmx600m {espalier} train-lm --text {1} --format binary --out {out} --threads 1
    files: $train.target

  phrases:
    task: time
    command: env ESPALIER_JAVA_OPTS=-Xmx600m {espalier} extract-phrases --source {1} --target {2} --links {3} --out {out} --threads 1
    files: [$train.source, $train.target, $links.out]
  phrase-weights:
    task: time
    command: env ESPALIER_JAVA_OPTS=-Xmx1g {espalier} tune --table {1} --lm {2} --source {3} --reference {4} --iterations ${iterations} --threads 1
    files: [$phrases.out, $lm.out, $dev.source, $dev.target]
  phrase-text:
    task: time
    command: env ESPALIER_JAVA_OPTS=-Xmx600m {espalier} decode --table {1} --lm {2} --source {3} --weights {4} --threads 1
    files: [$phrases.out, $lm.out, $test.source, $phrase-weights.out]

  short: {task: filter, source: $train.source, target: $train.target, links: $links.out, max-length: 40}
  trees:
    task: time
    command: env ESPALIER_JAVA_OPTS=-Xmx300m {espalier} parse --model {1} --text {2} --threads 1
    files: [$parser.model, $short.source]
  rules:
    task: time
    command: env ESPALIER_JAVA_OPTS=-Xmx600m {espalier} extract-rules --source {1} --target {2} --links {3} --out {out} --threads 1
    files: [$trees.out, $short.target, $short.links]
  forest-weights:
    task: time
    command: >-
      env ESPALIER_JAVA_OPTS=-Xmx1g {espalier} tune --decoder forest --pop-limit 200
      --table {1} --lm {2} --source {3} --reference {4} --iterations ${iterations} --threads 1
    files: [$rules.out, $lm.out, $dev-forests.trees, $dev.target]
  forest-text:
    task: time
    command: >-
      env ESPALIER_JAVA_OPTS=-Xmx1g {espalier} decode --decoder forest --pop-limit 200
      --table {1} --lm {2} --source {3} --weights {4} --threads 1
    files: [$rules.out, $lm.out, $test-forests.trees, $forest-weights.out]

  growth: {task: compare-times, times: $step@size=all, baseline: $step@size=tenth}
  bleu: {task: evaluate, metric: bleu, system: $system, reference: $test.target}
  ribes: {task: evaluate, metric: ribes, system: $system, reference: $test.target}

tables:
  cost:
    title: All of kyoto, and its ratio to a tenth
    rows: step
    columns:
      CPU s: $growth.cpu
      Time ratio: $growth.ratio
      MB: $growth.megabytes
      Memory ratio: $growth.memory-ratio
      Disk MB: $growth.disk
      Disk ratio: $growth.disk-ratio
      Result MB: $growth.written
  quality:
    rows: [system, size]
    columns: {BLEU: $bleu.score, RIBES: $ribes.score}
    baseline: {size: tenth}

# yaml-language-server: $schema=../../docs/spec.schema.json
version: 1
about: Tree-to-string decoders with the same trees, rules, language model and weights, on short and on long sentences. Needs Travatar.

vars:
  travatar: /opt/travatar    # the absolute path of a built checkout
  part: test
  heap: 200m

axes:
  text:
    tanaka: {corpus: "corpus:tanaka", size: 50000, shortest: 1, scored: 500, copies: [$test.source, $test.source, $test.source, $test.source]}
    kyoto: {corpus: "corpus:kyoto", size: 30000, shortest: 30, scored: 500, copies: $test.source}
  search:    # pop limits
    default: {ours: 1000, theirs: 2000}
    narrow: {ours: 200, theirs: 200}
    narrower: {ours: 50, theirs: 50}
    narrowest: {ours: 10, theirs: 10}
  decoder:
    Espalier:
      command: >-
        env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} decode --decoder forest
        --source {1} --table {2} --lm {3} --weights {4} --pop-limit ${search.ours} --threads 1
      files: [$trees.trees, $table.table, $data.lm, $tuned.weights]
    Travatar:
      command: [sh, "{1}", search, $travatar, "{2}", "{3}", "{4}", "{5}", $search.theirs]
      files: [travatar.sh, $converted.out, $converted.second, $binary-lm.out, $binarized.trees]

steps:
  data: {use: parts/bitext.yaml, corpus: $text.corpus, size: $text.size}
  short-dev: {task: filter, source: "${text.corpus}/dev.en", target: "${text.corpus}/dev.ja", max-length: 40}
  dev: {task: sample, source: $short-dev.source, target: $short-dev.target, size: 500}
  long: {task: filter, source: "${text.corpus}/${part}.en", target: "${text.corpus}/${part}.ja", min-length: $text.shortest, max-length: 80}
  test: {task: sample, source: $long.source, target: $long.target, size: $text.scored}
  input: {task: concatenate, source: $text.copies}
  dev-trees: {task: parse, model: $data.parser, text: $dev.source}
  trees: {task: parse, model: $data.parser, text: $input.source}
  rules: {task: extract-rules, source: $data.trees, target: $data.target, links: $data.links, translations: 20}
  tuned:
    {task: tune, decoder: forest, table: $rules.table, lm: $data.lm, source: $dev-trees.trees, reference: $dev.target, pop-limit: 200, iterations: 4}
  table: {task: filter-table, table: $rules.table, source: $test.source}
  exported: {task: export-rules, table: $table.table}
  binarized: {task: prepare-treebank, treebank: $trees.trees, binarize: right}
  converted:
    task: command
    command: python3 {1} {2} {3} {4} {out} {second}
    files: [travatar-rules.py, $exported.rules, $tuned.weights, $binarized.trees]
  binary-lm: {task: command, command: ["${travatar}/src/kenlm/lm/build_binary", "{1}", "{out}"], files: $data.arpa}
  decoding: {task: time, command: $decoder.command, files: $decoder.files, units: $input.source}
  first: {task: sample, source: $decoding.out, size: $text.scored, first: true}
  bleu: {task: evaluate, metric: bleu, system: $first.source, reference: $test.target}
  cost: {task: compare-times, times: $decoding.metrics, baseline: $decoding.metrics@decoder=Espalier}

tables:
  decoding:
    rows: [text, search, decoder]
    columns: {BLEU: $bleu.score, CPU s: $cost.cpu, Ratio: $cost.ratio, MB: $cost.megabytes, Memory ratio: $cost.memory-ratio}
    baseline: {decoder: Travatar, search: default}

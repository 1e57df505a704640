# yaml-language-server: $schema=../../docs/spec.schema.json
version: 1
about: Phrase-based decoders with the same table, language model and weights, on short and on long sentences. Needs Moses2.

vars:
  moses: /opt/moses    # the absolute path of a built checkout
  part: test
  heap: 200m

axes:
  text:
    tanaka: {corpus: "corpus:tanaka", size: 50000, shortest: 1, scored: 500, copies: [$test.source, $test.source, $test.source, $test.source]}
    kyoto: {corpus: "corpus:kyoto", size: 30000, shortest: 30, scored: 500, copies: $test.source}
  search:
    default: {beam: 50, pops: 1000}
    narrow: {beam: 10, pops: 200}
    narrower: {beam: 5, pops: 50}
    narrowest: {beam: 2, pops: 10}
  decoder:
    Espalier:
      command: env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} decode --source {1} --table {2} --lm {3} --weights {4} --beam ${search.beam} --threads 1
      files: [$input.source, $table.table, $data.lm, $tuned.weights]
    Moses2:
      command: [sh, "{1}", decode, $moses, "{2}", "{3}", $search.pops]
      files: [moses2.sh, $converted.out, $input.source]

steps:
  data: {use: parts/bitext.yaml, corpus: $text.corpus, size: $text.size}
  short-dev: {task: filter, source: "${text.corpus}/dev.en", target: "${text.corpus}/dev.ja", max-length: 40}
  dev: {task: sample, source: $short-dev.source, target: $short-dev.target, size: 500}
  long: {task: filter, source: "${text.corpus}/${part}.en", target: "${text.corpus}/${part}.ja", min-length: $text.shortest, max-length: 80}
  test: {task: sample, source: $long.source, target: $long.target, size: $text.scored}
  input: {task: concatenate, source: $text.copies}
  phrases: {task: extract-phrases, source: $data.source, target: $data.target, links: $data.links}
  tuned: {task: tune, table: $phrases.table, lm: $data.lm, source: $dev.source, reference: $dev.target, iterations: 4}
  table: {task: filter-table, table: $phrases.table, source: $test.source}
  exported: {task: export-table, table: $table.table}
  converted:
    task: command
    command: [sh, "{1}", convert, $moses, "{2}", "{3}", "{4}", "{5}", "{out}"]
    files: [moses2.sh, $exported.phrases, $exported.orientations, $data.arpa, $tuned.weights]
  decoding: {task: time, command: $decoder.command, files: $decoder.files, units: $input.source}
  first: {task: sample, source: $decoding.out, size: $text.scored, first: true}
  bleu: {task: evaluate, metric: bleu, system: $first.source, reference: $test.target}
  cost: {task: compare-times, times: $decoding.metrics, baseline: $decoding.metrics@decoder=Espalier}

tables:
  decoding:
    rows: [text, search, decoder]
    columns: {BLEU: $bleu.score, CPU s: $cost.cpu, Ratio: $cost.ratio, MB: $cost.megabytes, Memory ratio: $cost.memory-ratio}
    baseline: {decoder: Moses2, search: default}

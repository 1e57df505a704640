# The program is the wheel of ufal.udpipe, which training unpacks beside the model.
trees: conllu
input: tagged
train:
  - python3
  - -Bc
  - |
    import sys, zipfile
    zipfile.ZipFile(sys.argv[1]).extractall()
    from ufal import udpipe
    reader = udpipe.InputFormat.newConlluInputFormat()
    reader.setText(open(sys.argv[2], encoding="utf-8").read())
    sentences, sentence, error = udpipe.Sentences(), udpipe.Sentence(), udpipe.ProcessingError()
    while reader.nextSentence(sentence, error):
        sentences.append(sentence)
        sentence = udpipe.Sentence()
    options = "embedding_feats=0;embedding_xpostag=20;iterations=5;structured_interval=0"
    model = udpipe.Trainer.train("morphodita_parsito", sentences, udpipe.Sentences(), "none", "none", options, error)
    if error.occurred():
        sys.exit(error.message)
    open("model", "wb").write(model)
  - "{program}"
  - "{treebank}"
parse:
  - python3
  - -Bc
  - |
    import sys
    from ufal import udpipe
    model = udpipe.Model.load("model")
    pipeline = udpipe.Pipeline(model, "conllu", udpipe.Pipeline.NONE, udpipe.Pipeline.DEFAULT, "conllu")
    sys.stdout.buffer.write(pipeline.process(sys.stdin.buffer.read().decode()).encode())

trees: brackets
train: [java, -cp, "{program}", edu.stanford.nlp.parser.lexparser.LexicalizedParser,
        -goodPCFG, -encoding, UTF-8, -train, "{treebank}", -saveToSerializedFile, grammar.ser.gz]
parse: [java, -cp, "{program}", edu.stanford.nlp.parser.lexparser.LexicalizedParser,
        -encoding, UTF-8, -sentences, newline, -tokenized, -maxLength, 150, -outputFormat, oneline, grammar.ser.gz, "{input}"]

# Runs Moses2 on a system of Espalier's. The model is a tar file of Moses2's binary tables and its configuration.
#   convert MOSES PHRASES ORIENTATIONS ARPA WEIGHTS MODEL | decode MOSES MODEL SOURCE POP-LIMIT
set -eu
moses=$2
case $1 in
  convert)
    mkdir model
    # Moses2 is fastest with the orientations inside the phrase table. The language model's words have no escapes.
    awk -F ' [|][|][|] ' -v orientations="$4" '{
      getline line <orientations; split(line, fields)
      print $0 " ||| ||| ||| ||| {{LexRO " fields[3] "}}"
    }' "$3" | sed 's/&lt;/</g; s/&gt;/>/g; s/&#91;/[/g; s/&#93;/]/g; s/&amp;/\&/g' | LC_ALL=C sort >table
    "$moses/bin/CreateProbingPT" --input-pt table --output-dir model/table --num-scores 4 --num-lex-scores 6 --log-prob >&2
    "$moses/bin/build_binary" "$5" model/lm >&2
    awk '{w[$1] = $2} END {
      print "[input-factors]\n0\n[mapping]\n0 T 0\n[distortion-limit]\n12\n[feature]"
      print "UnknownWordPenalty\nWordPenalty\nPhrasePenalty\nDistortion"
      print "ProbingPT name=Table num-features=4 path=model/table input-factor=0 output-factor=0 table-limit=20"
      print "LexicalReordering name=Orientations num-features=6 type=wbe-msd-bidirectional-fe-allff input-factor=0 output-factor=0 property-index=0"
      print "KENLM name=LM factor=0 path=model/lm order=5\n[weight]"
      print "UnknownWordPenalty0= 1\nWordPenalty0=", (-w["words"])
      print "PhrasePenalty0=", w["phrases"] "\nDistortion0=", w["distortion"] "\nLM=", w["language-model"]
      print "Table=", w["phrase-inverse"], w["lexical-inverse"], w["phrase-direct"], w["lexical-direct"]
      print "Orientations=", w["previous-monotone"], w["previous-swap"], w["previous-discontinuous"],
        w["next-monotone"], w["next-swap"], w["next-discontinuous"]
    }' "$6" >model/moses.ini
    tar -cf "$7" model ;;
  decode)
    tar -xf "$3"
    sed 's/|/\&#124;/g' "$4" | "$moses/bin/moses2" -f model/moses.ini -threads 1 -search-algorithm 1 -cube-pruning-pop-limit "$5" ;;
esac

# Runs a built checkout of Moses, whose model is a tar file of its working folder.
#   train MOSES SOURCE TARGET LINKS LM MODEL | tune MOSES MODEL SOURCE REFERENCE TUNED | decode MOSES MODEL SOURCE
set -eu
moses=$2
case $1 in
  train)
    mkdir model
    ln -s "$3" corpus.source
    ln -s "$4" corpus.target
    ln -s "$5" links.given
    "$moses/scripts/training/train-model.perl" -root-dir . -first-step 4 -corpus corpus -f source -e target \
      -alignment-file links -alignment given -reordering msd-bidirectional-fe -lm "0:5:$6:8" -cores 1 >&2
    rm model/extract*
    tar -cf "$7" model ;;
  tune)
    tar -xf "$3"
    sed -i "s|path=[^ ]*/model/|path=$PWD/model/|" model/moses.ini
    "$moses/scripts/training/mert-moses.pl" "$4" "$5" "$moses/bin/moses" model/moses.ini --mertdir "$moses/bin" \
      --maximum-iterations 4 --predictable-seeds >&2
    cp mert-work/moses.ini model
    tar -cf "$6" model ;;
  decode)
    tar -xf "$3"
    sed -i "s|path=[^ ]*/model/|path=$PWD/model/|" model/moses.ini
    "$moses/bin/moses" -f model/moses.ini -distortion-limit 12 -v 0 <"$4" ;;
esac

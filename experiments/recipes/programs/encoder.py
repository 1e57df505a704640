"""A pretrained encoder's vectors for the word pieces of tokenised sentences."""

import sys

import torch
import transformers

BATCH = 32


class Encoder:
    def __init__(self, name, layer):
        transformers.logging.set_verbosity_error()
        transformers.logging.disable_progress_bar()
        try:
            self.tokenizer = transformers.AutoTokenizer.from_pretrained(name, add_prefix_space=True)
            config = transformers.AutoConfig.from_pretrained(name)
            if not 0 < layer <= config.num_hidden_layers:
                sys.exit(f"'{name}' has the layers 1 to {config.num_hidden_layers}, not {layer}. Set 'layer'.")
            config.num_hidden_layers = layer
            self.model = transformers.AutoModel.from_pretrained(name, config=config).eval()
        except (OSError, ValueError) as error:
            sys.exit(
                f"The encoder '{name}' could not be loaded. Check its id at huggingface.co and the network, "
                f"or give the absolute path of a folder that holds it.\n{str(error).splitlines()[0]}"
            )

    @torch.inference_mode()
    def encode(self, sentences):
        """For each sentence, its pieces' unit vectors and the word of each piece. Pieces beyond the window are lost."""
        encoded = [None] * len(sentences)
        by_length = sorted(range(len(sentences)), key=lambda at: len(sentences[at]))
        for start in range(0, len(sentences), BATCH):
            chosen = by_length[start : start + BATCH]
            batch = self.tokenizer(
                [sentences[at] or [""] for at in chosen],
                is_split_into_words=True,
                padding=True,
                truncation=True,
                return_tensors="pt",
            )
            vectors = torch.nn.functional.normalize(self.model(**batch).last_hidden_state, dim=-1)
            for row, at in enumerate(chosen):
                words = batch.word_ids(row)
                pieces = [piece for piece, word in enumerate(words) if word is not None]
                encoded[at] = vectors[row, pieces], [words[piece] for piece in pieces]
        return encoded


def chunks(records, size=1000):
    chunk = []
    for record in records:
        chunk.append(record)
        if len(chunk) == size:
            yield chunk
            chunk = []
    if chunk:
        yield chunk

package org.espalier.corpus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.corpus.text.Normalization;

/** Tatoeba's sentence pairs, in the selection of manythings.org. */
public final class TatoebaImporter implements Importer {
  private static final Input TABLE =
      Input.of("table", "Lines of English, a translation and perhaps a credit, between tabs.");
  private static final Parameter<Language> LANGUAGE =
      Parameter.oneOf("language", "The translations' language.", Language.class);
  private static final Output TRANSLATION =
      Output.of("translation", "The translations, tokenised.");
  private static final Output CREDIT = Output.of("credit", "The attribution of each pair.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "tatoeba",
        1,
        "Tatoeba's pairs. All translations of an English sentence fall in one part.",
        TABLE,
        LANGUAGE,
        TRANSLATION,
        CREDIT);
  }

  @Override
  public Rows read(Call call) {
    Part part = call.get(Part.PARAMETER);
    Rows rows =
        new Rows()
            .column(SOURCE, Language.EN)
            .column(TRANSLATION, call.get(LANGUAGE))
            .column(CREDIT);
    Records.table(call.get(TABLE), 2)
        .forEach(
            cells -> {
              if (Part.of(hash(Normalization.NFKC.apply(cells[0])) % 30, 0, 1) == part) {
                rows.add(cells[0], cells[1], cells.length > 2 ? cells[2] : "");
              }
            });
    return rows;
  }

  /** The first four bytes of the MD5. */
  private static long hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("MD5").digest(text.getBytes(UTF_8));
      return Integer.toUnsignedLong(ByteBuffer.wrap(digest).getInt());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}

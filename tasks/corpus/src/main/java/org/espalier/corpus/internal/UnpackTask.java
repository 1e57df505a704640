package org.espalier.corpus.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Names;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Task;

/** The task {@code unpack}. No name in the archive ever becomes a path. */
public final class UnpackTask implements Task {
  private static final Input ARCHIVE =
      Input.of("archive", "A zip file, or a tar file that may be compressed.");
  private static final Parameter<String> MEMBER =
      Parameter.text(
          "member",
          "The member's path, or its last parts, such as its file name. The first match is taken.");
  private static final Output FILE = Output.of("file", "The member's content.");

  @Override
  public Declaration declaration() {
    return Declaration.of("unpack", 1, "Takes one file out of an archive.", ARCHIVE, MEMBER, FILE);
  }

  @Override
  public void run(Call call) throws IOException {
    InputFile file = call.get(ARCHIVE);
    List<String> members = new ArrayList<>();
    Archive.Visitor copyMember =
        (name, content) -> {
          if (("/" + name).endsWith("/" + call.get(MEMBER))) {
            Files.copy(content, call.path(FILE), StandardCopyOption.REPLACE_EXISTING);
            return false;
          }
          members.add(name);
          return true;
        };
    if (Archive.walk(file, copyMember)) {
      return;
    }
    throw InputException.in(
        file.name(),
        "The archive has no member '" + call.get(MEMBER) + "'.",
        Names.suggest(call.get(MEMBER), members));
  }
}

package org.espalier.api;

/** A file that a task writes. */
public record Output(String name, String help, Kind kind) implements Field {
  /** What workflows do with the file, beyond storing it. */
  public enum Kind {
    DATA,
    /** Binary, and registered in MLflow. */
    MODEL,
    /** An SVG picture that a report can embed. */
    FIGURE,
    /** Registered in MLflow too, but it may be text. */
    READABLE_MODEL
  }

  public static Output of(String name, String help) {
    return new Output(name, help, Kind.DATA);
  }

  public static Output model(String name, String help) {
    return new Output(name, help, Kind.MODEL);
  }

  public static Output readableModel(String name, String help) {
    return new Output(name, help, Kind.READABLE_MODEL);
  }

  public static Output figure(String name, String help) {
    return new Output(name, help, Kind.FIGURE);
  }
}

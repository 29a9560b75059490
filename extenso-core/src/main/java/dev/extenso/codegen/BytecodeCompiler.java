package dev.extenso.codegen;

import dev.extenso.machine.Code;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Variant;
import dev.extenso.optimize.Context;
import dev.extenso.optimize.Linked;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiles hot variants to JVM classes. */
public final class BytecodeCompiler implements Context.Compiler {
  public BytecodeCompiler(Settings settings) {}

  @Override
  public @Nullable Code compile(Variant variant, List<Linked> clauses) {
    return null;
  }
}

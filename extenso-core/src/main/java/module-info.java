/** Extensional higher-order logic programming. Start at {@link dev.extenso.api.Program}. */
@SuppressWarnings("module") // dev.extenso.data is built after this one.
module dev.extenso {
  requires java.management;
  requires org.objectweb.asm;
  requires static java.sql;
  requires static jdk.management;
  requires static org.jspecify;

  exports dev.extenso.api;
  exports dev.extenso.text to
      dev.extenso.data;
}

/** Data files as facts. Start at {@link dev.extenso.data.DataFiles}. */
module dev.extenso.data {
  requires transitive dev.extenso;
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;
  requires java.sql;
  requires java.xml;
  requires org.dhatim.fastexcel.reader;
  requires org.xerial.sqlitejdbc;
  requires static org.jspecify;

  exports dev.extenso.data;
}

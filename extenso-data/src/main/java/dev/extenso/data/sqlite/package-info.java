/** The code that uses sqlite-jdbc. It is reached only through {@code Extras}. */
package dev.extenso.data.sqlite;

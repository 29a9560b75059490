/** The code that uses fastexcel. It is reached only through {@code Extras}. */
package dev.extenso.data.xlsx;

/** What the readers ask of the code that uses a heavy library. It is no part of the API. */
package dev.extenso.data.spi;

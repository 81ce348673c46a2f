/** Reads and writes networks, polynomials and tables of samples. A bad file gives a failure that names the place. */
@NullMarked
package io.github.nnpt.io;

import org.jspecify.annotations.NullMarked;

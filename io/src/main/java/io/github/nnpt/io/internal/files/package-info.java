/** Opens users' files, decodes their text, and writes files whole or not at all. */
@NullMarked
package io.github.nnpt.io.internal.files;

import org.jspecify.annotations.NullMarked;

package io.github.nnpt.io.internal.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Words for the file system's exceptions, most of which carry only a path. */
public final class FileErrors {
    private FileErrors() {}

    /** The cause alone, without the path. */
    public static String reason(IOException error) {
        if (error instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (error instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (error instanceof FileAlreadyExistsException || error instanceof NotDirectoryException) {
            return "a file stands where a folder is needed";
        }
        if (error instanceof DirectoryNotEmptyException) {
            return "a folder stands where a file is needed";
        }
        String reason = error instanceof FileSystemException system ? system.getReason() : error.getMessage();
        return reason == null ? "input/output error" : reason;
    }
}

/**
 * What every reader of files shares: dealing splits to tasks, and turning rows into batches and
 * faults. It knows no format. Internal.
 */
package io.divcover.input.scan;

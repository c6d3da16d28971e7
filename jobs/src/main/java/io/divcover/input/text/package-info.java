/**
 * Delimited text in the dialects that people keep. The start of a file decides its layout; tasks
 * then split lines and parse numbers as bytes. Internal.
 */
package io.divcover.input.text;

/**
 * The methods of analysis, one class each, with their options, their error bounds and their words.
 * Internal.
 */
package io.divcover.method;

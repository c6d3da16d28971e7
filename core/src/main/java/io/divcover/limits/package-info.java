/**
 * The stated limits, the memory and threads that work may take, and the two ways in which divcover
 * refuses work. The two exceptions are public API.
 */
package io.divcover.limits;

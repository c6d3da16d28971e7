/**
 * Which features stand out from sampling noise: a rule of thumb, unlike the guarantee. {@code
 * docs/method.md} states it.
 */
package io.divcover.prominence;

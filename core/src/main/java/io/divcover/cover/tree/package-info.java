/**
 * The split tree that a cover leaves on the driver: members, divisions and their regions. Internal.
 */
package io.divcover.cover.tree;

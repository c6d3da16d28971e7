/** The exact alpha barcode, from overlapping tiles that are joined up their split tree. */
package io.divcover.tiles;

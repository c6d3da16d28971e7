/** Random clouds of known shape. Internal. */
package io.divcover.generate;

/** JSON Lines. Internal. */
package io.divcover.input.json;

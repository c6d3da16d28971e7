/** How an option is declared and checked, and the values that a user has given. Internal. */
package io.divcover.option;

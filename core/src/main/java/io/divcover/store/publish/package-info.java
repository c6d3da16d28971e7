/**
 * Makes a result appear whole or not at all, on any storage. Internal.
 *
 * <p>A result is written in the hidden folder {@code .NAME.divcover-tmp} next to it, so the folder
 * above must be writable. Then the earlier result is set aside there, the new one is moved in, and
 * the hidden folder is deleted. Locally and on HDFS each move is one rename. Elsewhere files move
 * one by one, and no folder has {@code _SUCCESS} while it lacks a file.
 *
 * <p>A run that fails or is killed leaves the earlier result readable. If it dies between the two
 * moves, {@code compare}, {@code assign} and {@code Result.load} read the earlier result from the
 * hidden folder; other programs find no {@code _SUCCESS} until the next run, which also clears what
 * was left.
 *
 * <p>Runs that race take turns for the moves. A run writes a flag file of its own in the hidden
 * folder, and goes on only if a listing then shows no other. That needs no atomic creation, which
 * S3A lacks. A run renews its flag every 2 seconds, and one that stays the same for 20 counts as a
 * killed run's. Hadoop's setting {@code divcover.turn.patience} changes that time.
 *
 * <p>Two things cannot be promised without a lock in the store itself. A run that is frozen for
 * longer than that in the middle of its moves, and then wakes, can mix its files with another's.
 * And the listings must show every finished write, as those of HDFS and S3 do.
 */
package io.divcover.store.publish;

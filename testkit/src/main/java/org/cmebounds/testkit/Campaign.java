package org.cmebounds.testkit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;
import org.cmebounds.testkit.internal.CampaignHook;

/**
 * Marks a class of properties as part of the campaign, which has the tag {@code campaign}. Its
 * properties are seeded, go on after a failure, print each failure with a way to replay it, and
 * print their {@link Tally}. A try that takes ten minutes is interrupted, and fails.
 *
 * <p>Three system properties steer it: {@code campaign.tries} replaces the number of tries of each
 * property, {@code campaign.seed} is 0 by default, and {@code campaign.only} runs one try alone.
 */
@Documented
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Tag("campaign")
@AddLifecycleHook(value = CampaignHook.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
public @interface Campaign {}

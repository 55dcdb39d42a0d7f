/* Bounds the time that traps take, by saying when to trap less and how. Callers hold the lock. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum remedy { REMEDY_NONE, REMEDY_WIDEN_WINDOW, REMEDY_HALVE_SAMPLE };

void budget_reset(bool may_halve, bool may_widen, int64_t now);

/*
 * Charges a trap to the budget, from before its thread waited for the lock. `touched` is the number of watched pages
 * that have been used, and so the sample's footprint.
 */
enum remedy budget_charge(int64_t began, int64_t now, size_t touched, size_t window);

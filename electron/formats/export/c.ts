// Portable C99: a constant table of steps, and a small function that runs it.
import type { TextFile } from '@shared/api/files'
import { hex } from '@shared/base/numbers'
import type { FirmwareStep, PollStep, WriteStep } from '@shared/board/sequence'
import { signalSchema } from '@shared/board/signals'
import { addressMacros, blockComment, lineComments, macroOrAddress } from './c-common'
import {
  explain,
  headerLines,
  joinLines,
  otherDevice,
  pollTries,
  wantedBits,
  type ExportJob,
} from './job'

const HAL = `#ifndef LINKBENCH_HAL_TYPES
#define LINKBENCH_HAL_TYPES

/* Pins carry logical levels: apply any inversion in gpio_set and gpio_get. */
enum linkbench_pin {
${signalSchema.options.map((signal) => `    LINKBENCH_PIN_${signal}`).join(',\n')}
};

/* Callbacks return 0 on success. gpio_get returns the level, or a negative error. */
struct linkbench_hal {
    void *ctx;
    int (*i2c_write)(void *ctx, uint8_t addr7, const uint8_t *data, size_t len);
    /* Must use a repeated START: a STOP after the pointer resets a TW3801. */
    int (*i2c_write_read)(void *ctx, uint8_t addr7, const uint8_t *tx, size_t tx_len,
                          uint8_t *rx, size_t rx_len);
    int (*gpio_set)(void *ctx, enum linkbench_pin pin, int level);
    int (*gpio_get)(void *ctx, enum linkbench_pin pin);
    void (*delay_us)(void *ctx, uint32_t us);
};

enum linkbench_result {
    LINKBENCH_OK = 0,
    LINKBENCH_ERROR_BUS = -1,    /* an I2C callback failed */
    LINKBENCH_ERROR_PIN = -2,    /* a GPIO callback failed */
    LINKBENCH_ERROR_CHIP = -3,   /* a wrong chip ID or read-back, or STATUS high in reset */
    LINKBENCH_ERROR_NO_LINK = -4 /* the link did not come in time */
};

#endif`

const STEP_TYPE = `enum action { END, SET, WAIT, WRITE, EXPECT, EXPECT_PIN, POLL, POLL_PIN };

struct step {
    uint8_t action;
    uint8_t device; /* a 7-bit address */
    uint8_t target; /* a register or a pin */
    uint8_t mask;
    uint8_t value;
    uint16_t tries;
    uint32_t delay_us;
};

#define STEP_SET(pin, level)                      { SET, 0, (pin), 0, (level), 0, 0 }
#define STEP_WAIT_US(us)                          { WAIT, 0, 0, 0, 0, 0, (us) }
#define STEP_WRITE_AT(chip, reg, value, mask)     { WRITE, (chip), (reg), (mask), (value), 1, 0 }
#define STEP_EXPECT_AT(chip, reg, value, mask)    { EXPECT, (chip), (reg), (mask), (value), 1, 0 }
#define STEP_WRITE(reg, value, verify_mask)       STEP_WRITE_AT(DEVICE_ADDRESS, reg, value, verify_mask)
#define STEP_EXPECT(reg, value, mask)             STEP_EXPECT_AT(DEVICE_ADDRESS, reg, value, mask)
#define STEP_EXPECT_PIN(pin, level)               { EXPECT_PIN, 0, (pin), 1, (level), 1, 0 }
#define STEP_POLL(reg, value, mask, tries, us)    { POLL, DEVICE_ADDRESS, (reg), (mask), (value), (tries), (us) }
#define STEP_POLL_PIN(pin, level, tries, us)      { POLL_PIN, 0, (pin), 1, (level), (tries), (us) }
#define STEP_END                                  { END, 0, 0, 0, 0, 0, 0 }`

const RUNNER = `/* Reads until the step's bits have its value, at most step->tries times. */
static int await_value(const struct linkbench_hal *hal, const struct step *step)
{
    unsigned attempt;

    for (attempt = 0; attempt < step->tries; attempt++) {
        uint8_t value = 0;

        if (attempt > 0)
            hal->delay_us(hal->ctx, step->delay_us);
        if (step->action == EXPECT_PIN || step->action == POLL_PIN) {
            int level = hal->gpio_get(hal->ctx, (enum linkbench_pin)step->target);

            if (level < 0)
                return LINKBENCH_ERROR_PIN;
            value = level != 0;
        } else if (hal->i2c_write_read(hal->ctx, step->device, &step->target, 1, &value, 1) != 0) {
            return LINKBENCH_ERROR_BUS;
        }
        if (((value ^ step->value) & step->mask) == 0)
            return LINKBENCH_OK;
    }
    return step->action >= POLL ? LINKBENCH_ERROR_NO_LINK : LINKBENCH_ERROR_CHIP;
}

/* Stops at the first failure. */
static int run(const struct linkbench_hal *hal, const struct step *step)
{
    int result = LINKBENCH_OK;

    for (; step->action != END && result == LINKBENCH_OK; step++) {
        if (step->action == SET) {
            if (hal->gpio_set(hal->ctx, (enum linkbench_pin)step->target, step->value) != 0)
                result = LINKBENCH_ERROR_PIN;
        } else if (step->action == WAIT) {
            hal->delay_us(hal->ctx, step->delay_us);
        } else if (step->action == WRITE) {
            uint8_t data[2];

            data[0] = step->target;
            data[1] = step->value;
            if (hal->i2c_write(hal->ctx, step->device, data, sizeof data) != 0)
                result = LINKBENCH_ERROR_BUS;
            else if (step->mask != 0)
                result = await_value(hal, step);
        } else {
            result = await_value(hal, step);
        }
    }
    return result;
}`

function accessMacro(name: string, step: WriteStep | PollStep, job: ExportJob): string {
  const operands = [macroOrAddress(step.register), ...wantedBits(step)].join(', ')
  const device = otherDevice(step, job)
  return device ? `${name}_AT(${device}, ${operands})` : `${name}(${operands})`
}

function stepMacro(step: FirmwareStep, job: ExportJob): string {
  switch (step.kind) {
    case 'pin':
      return `STEP_SET(LINKBENCH_PIN_${step.signal}, ${step.level})`
    case 'wait':
      return `STEP_WAIT_US(${step.durationUs})`
    case 'write':
      return accessMacro('STEP_WRITE', step, job)
    case 'poll-pin':
      if (step.timeoutMs === 0)
        return `STEP_EXPECT_PIN(LINKBENCH_PIN_${step.signal}, ${step.level})`
      return `STEP_POLL_PIN(LINKBENCH_PIN_${step.signal}, ${step.level}, ${pollTries(step)}, ${1000 * step.intervalMs})`
    case 'poll': {
      if (step.timeoutMs === 0) return accessMacro('STEP_EXPECT', step, job)
      const test = [step.register.address!, step.expected, step.mask]
        .map((byte) => hex(byte))
        .join(', ')
      return `STEP_POLL(${test}, ${pollTries(step)}, ${1000 * step.intervalMs})`
    }
  }
}

function table(name: string, steps: FirmwareStep[], job: ExportJob): string[] {
  const rows = steps.flatMap((step) => [
    ...lineComments(explain(step), '    '),
    `    ${stepMacro(step, job)},`,
  ])
  return [`static const struct step ${name}[] = {`, ...rows, '    STEP_END', '};', '']
}

function header(job: ExportJob): string {
  const guard = `${job.prefix.toUpperCase()}_CONFIG_H`
  return `${blockComment(headerLines(job)).join('\n')}
#ifndef ${guard}
#define ${guard}

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

${HAL}

/*
 * Powers, configures and verifies the chip, and waits for the link if this chip can see it.
 * After LINKBENCH_ERROR_NO_LINK the chip stays powered; after any other error it is powered down,
 * unless EN_1V8 cannot be set: then 3.3 V stays on too.
 */
int ${job.prefix}_init(const struct linkbench_hal *hal);
int ${job.prefix}_power_down(const struct linkbench_hal *hal);

#ifdef __cplusplus
}
#endif

#endif
`
}

function source(job: ExportJob): string {
  const entryPoints = `int ${job.prefix}_power_down(const struct linkbench_hal *hal)
{
    const struct step *step;
    int result = LINKBENCH_OK;

    /* It goes on past a pin that fails, but 3.3 V never goes off unless 1.8 V did. */
    for (step = steps_down; step->action != END; step++) {
        if (step->action == WAIT) {
            hal->delay_us(hal->ctx, step->delay_us);
        } else if (hal->gpio_set(hal->ctx, (enum linkbench_pin)step->target, step->value) != 0) {
            result = LINKBENCH_ERROR_PIN;
            if (step->target == LINKBENCH_PIN_EN_1V8)
                break;
        }
    }
    return result;
}

int ${job.prefix}_init(const struct linkbench_hal *hal)
{
    int result = run(hal, steps_up);

    if (result != LINKBENCH_OK && result != LINKBENCH_ERROR_NO_LINK)
        (void)${job.prefix}_power_down(hal);
    return result;
}`
  return joinLines([
    ...blockComment(headerLines(job)),
    `#include "${job.prefix}_config.h"`,
    '',
    `#define DEVICE_ADDRESS ${hex(job.device)}`,
    '',
    ...addressMacros(job),
    STEP_TYPE,
    '',
    ...table('steps_up', job.powerUp, job),
    ...table('steps_down', job.powerDown, job),
    RUNNER,
    '',
    entryPoints,
  ])
}

export function exportC(job: ExportJob): TextFile[] {
  return [
    { name: `${job.prefix}_config.c`, content: source(job) },
    { name: `${job.prefix}_config.h`, content: header(job) },
  ]
}

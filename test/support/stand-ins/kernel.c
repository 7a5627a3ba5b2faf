/* As much of the Linux kernel's API as the regmap export uses, on the virtual board. */
#include <errno.h>
#include <stdbool.h>
#include "ask.h"

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

/* As hid-cp2112 reports it. */
#define NO_ANSWER (-ETIMEDOUT)

struct regmap { int device; };
struct gpio_desc { const char *name; };
struct reg_sequence { unsigned int reg, def, delay_us; };

static void fsleep(unsigned long us) { ask("sleep %f", us / 1e6); }
static void gpiod_set_value_cansleep(struct gpio_desc *pin, int level) { ask("set %s %d", pin->name, level); }
int gpiod_get_value_cansleep(const struct gpio_desc *pin) { return ask("get %s", pin->name); }

static int regmap_read(struct regmap *map, unsigned int reg, unsigned int *val)
{
    int value = ask("read %d %u", map->device, reg);

    *val = value;
    return value < 0 ? NO_ANSWER : 0;
}

static int regmap_write(struct regmap *map, unsigned int reg, unsigned int val)
{
    return ask("write %d %u %u", map->device, reg, val) < 0 ? NO_ANSWER : 0;
}

static int regmap_multi_reg_write(struct regmap *map, const struct reg_sequence *regs, int count)
{
    for (int index = 0; index < count; index++) {
        if (regmap_write(map, regs[index].reg, regs[index].def))
            return NO_ANSWER;
    }
    return 0;
}

#define read_poll_timeout(op, val, cond, sleep_us, timeout_us, sleep_first, args...) ({ \
    for (long waited = 0; (val) = op(args), !(cond) && waited < (timeout_us); waited += (sleep_us)) \
        fsleep(sleep_us); \
    (cond) ? 0 : -ETIMEDOUT; })

#include "linkbench_regmap.c"

#define PIN(name) &(struct gpio_desc){ #name }

int main(void)
{
    struct regmap map = { DEVICE };
    struct linkbench_pins pins = {
        .reset_n = PIN(RESET_N), .en_1v8 = PIN(EN_1V8), .en_3v3 = PIN(EN_3V3),
#ifdef DESERIALIZER
        .ref_clk_en = PIN(REF_CLK_EN), .status = PIN(STATUS),
#endif
#ifdef OTHER_CHIP
        .chip_0x48 = &(struct regmap){ 0x48 },
#endif
    };
    int result = linkbench_init(&map, &pins);

    return result == -ETIMEDOUT ? 4 : result != 0;
}

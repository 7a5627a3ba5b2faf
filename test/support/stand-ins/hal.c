/* A HAL on the virtual board. The exit status is the result of linkbench_init, negated. */
#include "ask.h"
#include "linkbench_config.h"

static int i2c_write(void *ctx, uint8_t addr7, const uint8_t *data, size_t len)
{
    (void)ctx;
    return len == 2 ? ask("write %d %d %d", addr7, data[0], data[1]) : -1;
}

static int i2c_write_read(void *ctx, uint8_t addr7, const uint8_t *tx, size_t tx_len, uint8_t *rx, size_t rx_len)
{
    int value = tx_len == 1 && rx_len == 1 ? ask("read %d %d", addr7, tx[0]) : -1;

    (void)ctx;
    rx[0] = (uint8_t)value;
    return value < 0;
}

static int gpio_set(void *ctx, enum linkbench_pin pin, int level)
{
    (void)ctx;
    return ask("set %d %d", (int)pin, level);
}

static int gpio_get(void *ctx, enum linkbench_pin pin)
{
    (void)ctx;
    return ask("get %d", (int)pin);
}

static void delay_us(void *ctx, uint32_t us)
{
    (void)ctx;
    ask("sleep %f", us / 1e6);
}

int main(int argc, char **argv)
{
    const struct linkbench_hal hal = { NULL, i2c_write, i2c_write_read, gpio_set, gpio_get, delay_us };
    int result = linkbench_init(&hal);

    (void)argv;
    if (argc > 1 && result == 0)
        result = linkbench_power_down(&hal);
    return -result;
}

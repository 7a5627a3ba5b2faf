/*
 * Preloaded under the real node-hid. It turns a hidraw node into two Unix sockets to a virtual
 * bridge: one for input reports of 64 bytes, and one for requests of a kind, a length and 65 bytes.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <linux/hidraw.h>
#include <linux/ioctl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#define DEVICE_PREFIX "/dev/hidraw"
#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

static int input = -1, requests = -1;

/* umockdev's own. A child forked while another thread holds one would wait for it for ever. */
extern pthread_mutex_t trap_path_lock __attribute__((weak)), ioctl_lock __attribute__((weak));

static void free_locks(void)
{
    if (&trap_path_lock)
        pthread_mutex_init(&trap_path_lock, NULL);
    if (&ioctl_lock)
        pthread_mutex_init(&ioctl_lock, NULL);
}

__attribute__((constructor)) static void free_locks_in_children(void)
{
    pthread_atfork(NULL, NULL, free_locks);
}

static int connect_to(const char *variable)
{
    struct sockaddr_un address = { AF_UNIX, "" };
    int fd = socket(AF_UNIX, SOCK_STREAM, 0);

    strncpy(address.sun_path, getenv(variable), sizeof address.sun_path - 1);
    return connect(fd, (struct sockaddr *)&address, sizeof address) == 0 ? fd : -1;
}

static int request(char kind, const void *data, size_t length, void *answer)
{
    unsigned char frame[67] = { kind, length };

    memcpy(frame + 2, data, length);
    if (send(requests, frame, sizeof frame, MSG_NOSIGNAL) < 0 || recv(requests, frame, sizeof frame, MSG_WAITALL) <= 0)
        return -1;
    if (answer)
        memcpy(answer, frame + 2, frame[1]);
    return frame[1];
}

#define OPEN(name) \
    int name(const char *path, int flags, int mode) \
    { \
        if (strncmp(path, DEVICE_PREFIX, strlen(DEVICE_PREFIX)) != 0) \
            return REAL(name)(path, flags, mode); \
        requests = connect_to("SHIM_REQUESTS"); \
        return input = connect_to("SHIM_INPUT"); \
    }

OPEN(open)
OPEN(open64)

int close(int fd)
{
    if (fd == input) {
        input = -1;
        REAL(close)(requests);
    }
    return REAL(close)(fd);
}

ssize_t read(int fd, void *data, size_t length)
{
    return fd == input ? recv(fd, data, 64, MSG_WAITALL) : REAL(read)(fd, data, length);
}

ssize_t write(int fd, const void *data, size_t length)
{
    return fd == input ? request('o', data, length, NULL) : REAL(write)(fd, data, length);
}

int ioctl(int fd, unsigned long command, void *data)
{
    if (fd != input)
        return REAL(ioctl)(fd, command, data);
    if (_IOC_NR(command) == _IOC_NR(HIDIOCSFEATURE(0)))
        return request('s', data, _IOC_SIZE(command), NULL);
    if (_IOC_NR(command) == _IOC_NR(HIDIOCGFEATURE(0)))
        return request('g', data, _IOC_SIZE(command), data);
    *(int *)data = 0;
    return 0;
}

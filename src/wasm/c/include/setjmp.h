/* Adds to wasi-libc's header of the same name. The compiler knows only setjmp and longjmp. */
#ifndef __SIM_SETJMP_H
#define __SIM_SETJMP_H

#include <__sim_features.h>
#include <__sim_numbers.h>
#include_next <setjmp.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __SIM_BEYOND_ISO
/* From signal.h, whose names a program may use for itself. */
int __sim_sigprocmask(int, const void *, void *) __asm__("sigprocmask");

static __inline struct __jmp_buf_tag *__sim_save_mask(struct __jmp_buf_tag *__env, int __saves) {
  if ((__env->__fl = __saves != 0)) __sim_sigprocmask(__SIM_SIG_SETMASK, 0, __env->__ss);
  return __env;
}

static __inline struct __jmp_buf_tag *__sim_restore_mask(struct __jmp_buf_tag *__env) {
  if (__env->__fl) __sim_sigprocmask(__SIM_SIG_SETMASK, __env->__ss, 0);
  return __env;
}

#define sigsetjmp(env, saves) setjmp(__sim_save_mask(env, saves))
#define siglongjmp(env, value) longjmp(__sim_restore_mask(env), value)
#endif

#ifdef __cplusplus
}
#endif

#endif

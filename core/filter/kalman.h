// The general Kalman step, written once. Each filter is a model on top of it.
#pragma once

#include <Eigen/Core>
#include <Eigen/LU>

namespace dynoaid::kalman {

template <int Rows, int Columns = Rows>
using Matrix = Eigen::Matrix<double, Rows, Columns>;
template <int Rows>
using Vector = Eigen::Matrix<double, Rows, 1>;

/// What a filter believes of its N states: their mean and covariance.
template <int N>
struct Belief {
    Vector<N> x = Vector<N>::Zero();
    Matrix<N> p = Matrix<N>::Zero();
};

/// How M measurements were weighed.
template <int N, int M>
struct Correction {
    Vector<M> innovation;
    Matrix<M> innovationCovariance;
    Matrix<N, M> gain;
};

/// For an extended filter: `next` is f(x, u), and `a` is the Jacobian of f at the old state.
template <int N>
void predictExtended(Belief<N>& belief, const Vector<N>& next, const Matrix<N>& a, const Matrix<N>& q) {
    const Matrix<N> ap = a.lazyProduct(belief.p);
    belief.x = next;
    belief.p = ap.lazyProduct(a.transpose()) + q;
}

/// x = A x, P = A P A' + Q.
template <int N>
void predict(Belief<N>& belief, const Matrix<N>& a, const Matrix<N>& q) {
    predictExtended<N>(belief, a.lazyProduct(belief.x), a, q);
}

/// x = A x + B u, P = A P A' + Q.
template <int N, int U>
void predict(Belief<N>& belief, const Matrix<N>& a, const Matrix<N, U>& b, const Vector<U>& u, const Matrix<N>& q) {
    predictExtended<N>(belief, a.lazyProduct(belief.x) + b.lazyProduct(u), a, q);
}

/// As `predict`, where only the first M states move and the others are parameters. `a` is the first M rows of A.
template <int N, int M>
void predictLeading(Belief<N>& belief, const Matrix<M, N>& a, const Matrix<N>& q) {
    const Vector<M> next = a.lazyProduct(belief.x);
    const Matrix<N, M> pa = belief.p.lazyProduct(a.transpose());
    belief.x.template head<M>() = next;
    belief.p.template topLeftCorner<M, M>() = a.lazyProduct(pa);
    belief.p.template bottomLeftCorner<N - M, M>() = pa.template bottomRows<N - M>();
    belief.p.template topRightCorner<M, N - M>() = pa.template bottomRows<N - M>().transpose();
    belief.p += q;
}

/// For an extended filter: `innovation` is z - h(x), and `h` is the Jacobian of h.
template <int N, int M>
Correction<N, M> correctExtended(Belief<N>& belief, const Vector<M>& innovation, const Matrix<M, N>& h,
                                 const Matrix<M>& r) {
    const Matrix<N, M> ph = belief.p.lazyProduct(h.transpose());
    const Matrix<M> s = h.lazyProduct(ph) + r;
    const Matrix<N, M> k = ph.lazyProduct(s.inverse().eval());
    belief.x += k.lazyProduct(innovation);

    // The Joseph form, (I - K H) P (I - K H)' + K R K', which unlike (I - K H) P stays positive when K is rounded.
    // Each factor is applied in turn, which takes N^2 M operations instead of N^3.
    const Matrix<N> left = belief.p - k.lazyProduct(ph.transpose());
    const Matrix<N, M> right = k.lazyProduct(r) - left.lazyProduct(h.transpose());
    const Matrix<N> p = left + right.lazyProduct(k.transpose());
    belief.p = 0.5 * (p + p.transpose());
    return {innovation, s, k};
}

/// K = P H' (H P H' + R)^-1, x = x + K (z - H x).
template <int N, int M>
Correction<N, M> correct(Belief<N>& belief, const Vector<M>& z, const Matrix<M, N>& h, const Matrix<M>& r) {
    return correctExtended<N, M>(belief, z - h.lazyProduct(belief.x), h, r);
}

} // namespace dynoaid::kalman
